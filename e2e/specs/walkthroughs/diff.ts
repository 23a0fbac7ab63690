import { expect } from '../../expect'
import type { Walkthrough } from './project'

export const numbered = (count: number, change: (line: string, number: number) => string = (line) => line) =>
  Array.from({ length: count }, (_, at) => `${change(`line ${at + 1}`, at + 1)}\n`).join('')

/** A grey square. `size` must be a multiple of four. */
export function bitmap(size: number, grey: number) {
  const header = Buffer.alloc(54)
  header.write('424d000000000000000036000000280000000000000000000000010018', 'hex')
  header.writeUInt32LE(size, 18)
  header.writeUInt32LE(size, 22)
  return Buffer.concat([header, Buffer.alloc(size * size * 3, grey)])
}

export const MOVED_BLOCK = `export async function download(address: string) {
  const response = await fetch(address, { redirect: 'follow' })
  if (!response.ok) throw new Error('The download has failed')
  const limits = { retries: 3, timeout: 5000, parallel: true }
  const content = await response.arrayBuffer() // all at once
  return { address, content, limits }
}
`

export const diffViewer: Walkthrough = async ({ app, repo }, check) => {
  const long = (word: string) => `${'x '.repeat(1500)}${word}\n`
  repo.commit({
    'a.ts': MOVED_BLOCK + numbered(60),
    'b.ts': '// here\n',
    'c.bmp': bitmap(40, 0),
    'd.bin': '\0a',
    'e.txt': long('old'),
  })
  repo.write({
    'a.ts': numbered(60),
    'b.ts': `// here\n${MOVED_BLOCK.replace('retries', 'attempts')}`,
    'c.bmp': bitmap(60, 200),
    'd.bin': '\0ab',
    'e.txt': long('new'),
    'yarn.lock': 'locked\n',
  })
  await app.start()
  const { diff } = app
  await expect(diff.lines('moved').first()).toBeVisible()
  await diff.pickLine('retries')
  await diff.find('address')
  await expect(diff.currentMatch).toBeVisible()
  await check('moved code, a picked line and a search')
  await diff.button('Close find').click()
  await diff.option('Split diff')
  await diff.line('attempts').click({ button: 'right' })
  await check('a split diff with the menu of a line')
  await app.page.keyboard.press('Escape')
  await app.changes.row('c.bmp').click()
  await diff.pane.getByRole('radio', { name: 'Swipe' }).click()
  await diff.button('Diff options').click()
  await check('an image, a binary file, a long line and the options')
}

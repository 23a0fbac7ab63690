import { chmodSync } from 'node:fs'
import { expect, test } from '../../fixtures'

const numbered = (count: number, change = (line: string) => line) =>
  Array.from({ length: count }, (_, at) => `${change(`line ${at + 1}`)}\n`).join('')

test('a diff has syntax and word highlights, unified and split', async ({ repo, app }) => {
  repo.commit({ 'a.ts': 'const limit = 10 // <b>kept</b>\n' })
  repo.write({ 'a.ts': 'const limit = 25 // <b>kept</b>\n' })
  await app.start()
  await expect(app.diff.changedWords).toHaveText(['10', '25'])
  await expect(app.diff.keywords).toHaveText(['const', 'const'])
  await expect(app.diff.pairs).toHaveCount(0)
  await app.page.getByRole('radio', { name: 'Split' }).click()
  await expect(app.diff.pairs).toHaveText([/= 10 \/\/ <b>kept<\/b>.*= 25/])
})

test('renames, modes, binaries, images and huge files each have their form', async ({ repo, app }) => {
  const image = (width: number) => {
    const header = Buffer.from('424d000000000000000036000000280000000000000001000000010018000000', 'hex')
    header.writeUInt32LE(width, 18)
    return Buffer.concat([header, Buffer.alloc(22 + width * 3)])
  }
  repo.commit({ 'old.txt': numbered(20), 'run.sh': 'echo\n', 'data.bin': '\0a', 'dot.bmp': image(4) })
  repo.git('mv', 'old.txt', 'new.txt')
  chmodSync(repo.path('run.sh'), 0o755)
  repo.write({ 'data.bin': '\0abc', 'dot.bmp': image(8), 'huge.txt': numbered(200_000) })
  await app.start()

  const expected = {
    'run.sh': 'plain file (100644) → executable (100755)',
    'data.bin': 'Binary file2 bytes → 4 bytes',
    'dot.bmp': /Before 4 × 1.*After 8 × 1/,
    'huge.txt': 'This diff is large',
  }
  for (const [name, text] of Object.entries(expected)) {
    await app.changes.row(name).click()
    await expect(app.diff.pane).toContainText(text)
  }
  await app.diff.button('Show it anyway').click()
  await app.diff.pane.getByRole('grid').press('End')
  await expect(app.diff.lines('added').last()).toHaveText('line 200000')

  await app.changes.row('new.txt', 'Staged').click()
  await expect(app.diff.pane).toContainText('Renamed from old.txt')
  await app.changes.press('Unstage', 'new.txt')
  await app.changes.expectFiles('Staged', [])
})

test('hunks and lines are staged, unstaged and discarded', async ({ repo, app }) => {
  const edited = (...lines: string[]) => numbered(30, (line) => (lines.includes(line) ? `${line} edited` : line))
  repo.commit({ 'a.txt': edited() })
  repo.write({ 'a.txt': edited('line 2', 'line 3', 'line 25') })
  await app.start()

  await app.diff.button('Stage hunk').first().hover()
  await expect(app.command.text).toContainText('| git apply --cached')
  await expect(app.command.bar).toContainText('git add -p -- a.txt')
  await app.diff.button('Stage hunk').first().click()
  await expect(app.diff.lines('added')).toHaveText(['line 25 edited'])
  expect(repo.git('show', ':a.txt')).toBe(edited('line 2', 'line 3'))

  await app.diff.button('Discard hunk').click()
  await app.command.expectChanges(['a.txt: index unchanged, working tree modify'])
  await app.command.run()
  await expect(app.diff.lines('added')).toHaveText(['line 2 edited', 'line 3 edited'])
  expect(repo.read('a.txt')).toBe(edited('line 2', 'line 3'))

  await app.diff.pickLine(/line 3$/)
  await app.diff.pickLine('line 3 edited')
  await app.diff.button('Unstage 2 lines').click()
  await expect.poll(() => repo.git('show', ':a.txt')).toBe(edited('line 2'))
})

test('single lines are restored from another commit', async ({ repo, app }) => {
  repo.commit({ 'a.txt': 'one\ntwo\nthree\n' })
  repo.commit({ 'a.txt': 'two\n' })
  await app.start()
  await app.command.type('git restore --source HEAD~1 a.txt')
  await app.command.run()
  await app.command.change('a.txt').click()
  await app.diff.pickLine('three')
  await app.diff.button('Restore 1 line').click()
  await expect(app.command.bar).toContainText("git restore '--source=HEAD~1' -p -- a.txt")
  await app.command.run()
  await expect.poll(() => repo.read('a.txt')).toBe('two\nthree\n')
})

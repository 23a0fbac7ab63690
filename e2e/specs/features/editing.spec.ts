import { rmSync } from 'node:fs'
import { TestRepo } from '../../../main/testing/repo'
import type { App } from '../../drivers/app'
import { Tabs } from '../../drivers/tabs'
import { expect, test } from '../../fixtures'

const numbered = (count: number, edits: Record<number, string> = {}) =>
  Array.from({ length: count }, (_, at) => `${edits[at + 1] ?? `const line${at + 1} = 0`}\r\n`).join('')

const editorOf = (app: App, name: string) => app.page.getByRole('textbox', { name: `Text of ${name}` })

test('a file is fixed in its diff at the chosen line, and that is undone', async ({ repo, app }) => {
  repo.commit({ 'a.ts': numbered(200) })
  repo.stage({ 'a.ts': numbered(200, { 150: 'const typo = 1' }) })
  const before = `// New\r\n${numbered(200, { 150: 'const typo = 1' })}`
  repo.write({ 'a.ts': before })
  await app.start()
  const { diff, page } = app
  const editor = editorOf(app, 'a.ts')

  // The staged line is one further down on disk.
  await diff.lines('added').filter({ hasText: 'typo' }).click({ button: 'right' })
  await page.getByRole('menuitem', { name: 'Edit here' }).click()
  await expect(editor).toBeFocused()
  await expect(editor.locator('.hljs-keyword').first()).toHaveText('const')
  await page.keyboard.type('export ')
  await page.keyboard.press('ControlOrMeta+S')
  await expect(diff.lines('added')).toContainText(['export const typo = 1'])
  expect(repo.read('a.ts')).toBe(before.replace('const typo', 'export const typo'))
  await expect(diff.grid).toBeFocused()
  await page.keyboard.press('ControlOrMeta+Z')
  await expect.poll(() => repo.read('a.ts')).toBe(before)

  await diff.lines('added').filter({ hasText: '// New' }).click()
  await page.keyboard.press('F2')
  await expect(editor).toBeFocused()
  await page.keyboard.press('Escape')
  await expect(editor).toHaveCount(0)

  await diff.button('Edit a.ts').first().click()
  await expect(editor).toBeFocused()
  await page.keyboard.type('unwanted')
  await page.keyboard.press('Escape')
  await app.dialog.getByRole('button', { name: 'Cancel' }).click()
  await expect(editor).toContainText('unwanted// New')
  await page.keyboard.press('Escape')
  await app.button('Drop my edits').click()
  await expect(editor).toHaveCount(0)
  expect(repo.read('a.ts')).toBe(before)
})

test('typed text outlasts scrolling, other views and repositories, a restart and changes on disk', async ({
  repo,
  app,
  scratch,
}) => {
  const other = TestRepo.create(`${scratch}/other`)
  repo.commit({ 'a.txt': 'old\n' })
  repo.write({ 'a.txt': 'new\n', 'b.txt': numbered(500), 'c.txt': 'last\n' })
  await app.start()
  const tabs = new Tabs(app.page)
  await app.diff.button('Edit a.txt').click()
  await expect(editorOf(app, 'a.txt')).toBeFocused()
  await app.page.keyboard.type('precious ')

  await app.changes.row('c.txt').click()
  await app.button('Continue editing').click()
  await expect(editorOf(app, 'a.txt')).toBeFocused()
  await app.page.keyboard.type('and ')
  await app.timeline.toggle()
  await app.drop(other.root)
  await tabs.expectShown('other')
  await tabs.show('project')
  await app.timeline.toggle()
  await expect(editorOf(app, 'a.txt')).toHaveText('precious and new')

  await app.restart()
  const editor = editorOf(app, 'a.txt')
  await app.button('Continue editing').click()
  await expect(editor).toHaveText('precious and new')
  rmSync(repo.path('a.txt'))
  await expect(app.diff.pane).toContainText('Your edits are kept here')
  await expect(editor).toHaveText('precious and new')

  // As it is committed, the file leaves the list.
  repo.write({ 'a.txt': 'old\n' })
  await app.changes.expectFiles('Unstaged', ['b.txt', 'c.txt'])
  await app.button('Continue editing').click()
  await expect(app.diff.pane).toContainText('has changed on disk')
  await app.button('Save').click()
  await expect(app.notices).toContainText('changed')
  expect(repo.read('a.txt')).toBe('old\n')
  await app.button('Keep my edits').click()
  await app.button('Save').click()
  await expect(app.diff.lines('added').first()).toHaveText('precious and new')
  expect(repo.read('a.txt')).toBe('precious and new\n')
  await expect(app.button('Continue editing')).toHaveCount(0)
})

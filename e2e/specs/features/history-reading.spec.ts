import { readFileSync, writeFileSync } from 'node:fs'
import type { TestRepo } from '../../../main/testing/repo'
import type { App } from '../../drivers/app'
import { openHistory } from '../../drivers/history'
import { expect, test } from '../../fixtures'

const numbered = (word: string, count: number) =>
  Array.from({ length: count }, (_, at) => `${word} ${at + 1};\n`).join('')

const resize = (app: App, ...size: [number, number]) =>
  app.electron.evaluate(({ BrowserWindow }, size) => BrowserWindow.getAllWindows()[0].setContentSize(...size), size)

/** A program that writes down its arguments. */
function recorder(path: string) {
  writeFileSync(path, `#!/bin/sh\necho "$*" > '${path}.arguments'\n`, { mode: 0o755 })
  return () => readFileSync(`${path}.arguments`, 'utf8').trim()
}

function commitIn(repo: TestRepo, year: number, files: Record<string, string | null>, message: string) {
  repo.stage(files)
  repo.git('commit', '-q', '-m', message, '--date', `${year}-06-15T12:00:00Z`)
}

/** Lines 150 and 151 of old.c, which is then renamed, change in one commit each. */
function buildLongFile(repo: TestRepo) {
  const first = `int main(void)\n{\n${numbered('\tstep', 200)}}\n\nint other(void)\n{\n\treturn 0;\n}\n`
  const second = first.replace('step 148;', 'second thought;').replace(/step (\d0|\d5);/g, 'early $1;')
  commitIn(repo, 2001, { 'old.c': first }, 'Write')
  commitIn(repo, 2010, { 'old.c': second }, 'Think again')
  commitIn(repo, 2015, { 'old.c': null, 'new.c': second.replace('return 0', 'return 1') }, 'Rename')
  commitIn(repo, 2020, { 'new.c': repo.read('new.c').replace('step 149;', 'last word;'), 'notes.txt': 'x\n' }, 'Finish')
}

test('a commit is beside the list in a wide window, stays where it is put, and links to other commits', async ({
  repo,
  app,
}) => {
  repo.commit({ 'a.txt': 'a\n' }, 'Start')
  const id = repo.git('rev-parse', '--short=10', 'HEAD').trim()
  repo.commit({ 'b.txt': numbered('row', 100) }, `Go on\n\nAfter ${id}, not abcdef1234.\n${numbered('reason', 6)}`)
  let history = await openHistory(app)
  await resize(app, 1024, 640)
  await expect.poll(() => history.placement()).toBe('below')
  await resize(app, 1440, 900)
  await expect.poll(() => history.placement()).toBe('beside')
  await expect(history.details.locator('.message')).toBeInViewport({ ratio: 1 })
  await expect(history.line('row 20;')).toBeInViewport()

  await expect(history.details.locator('.message').getByRole('button')).toHaveText([id])
  await history.button(id).click()
  await expect(history.selected).toHaveText('Start')

  await history.button('Show the commit below the list').click()
  await expect.poll(() => history.placement()).toBe('below')
  await app.quit()
  history = await openHistory(app)
  await resize(app, 1440, 900)
  await expect.poll(() => app.page.evaluate(() => innerWidth)).toBe(1440)
  await expect.poll(() => history.placement()).toBe('below')
})

test('the list of files and the diff follow each other, and a pathspec filters both', async ({ repo, app }) => {
  repo.commit({}, 'Start')
  repo.commit({ 'a.c': numbered('a', 80), 'b.txt': numbered('b', 80), 'c.c': numbered('c', 80) }, 'Three files')
  const history = await openHistory(app)
  await expect(history.line('a 1;')).toBeInViewport()
  await history.files.filter({ hasText: 'c.c' }).click()
  await expect(history.line('c 1;')).toBeInViewport()
  await history.line('c 1;').hover()
  await app.page.mouse.wheel(0, -600)
  await expect(history.selectedFile).toHaveText('b.txt')

  await history.pathspec.fill('*.txt')
  await expect(history.files).toHaveText(['b.txt'])
  await expect(history.view).toContainText('1 of 3 files')
  await expect(history.line('b 1;')).toBeInViewport()
  await history.button('Show all').click()
  await expect(history.files).toHaveCount(3)
  await expect(history.selectedFile).toHaveText('b.txt')

  await app.menu('compare')
  await history.compare('HEAD~', 'HEAD')
  await history.pathspec.fill('*.c')
  await expect(history.files).toHaveText(['a.c', 'c.c'])
  await expect(history.equivalent).toHaveText("git diff 'HEAD~..HEAD' -- '*.c'")
  await app.page.keyboard.press('ControlOrMeta+F')
  await app.page.keyboard.type('c 77;')
  await expect(history.line('c 77;')).toBeInViewport()
})

test("a line's menu leads to its history, its blame and the editor", async ({ repo, app, scratch }) => {
  buildLongFile(repo)
  repo.write({ 'new.c': `// one\n// two\n${repo.read('new.c')}` })
  const started = recorder(`${scratch}/code`)
  const history = await openHistory(app)
  await app.inSettings((dialog) => dialog.getByLabel('Editor').fill(`${scratch}/code`))
  await history.chooseAtLine('second thought;', 'History of this line')
  await expect(history.subjects).toHaveText(['Think again', 'Write'])
  await expect(history.equivalent).toHaveText(/^git log -L 150,150:new.c [0-9a-f]{12}$/)
  await expect(history.files).toHaveText(['old.c'])
  await expect(history.line('second thought;')).toBeInViewport()

  await history.chooseAtLine('second thought;', 'Open in editor at this line')
  await expect.poll(started).toContain(`${repo.root}/new.c:152`)
  await history.chooseAtLine('step 148;', 'Blame at this line')
  await expect(history.view.locator('.pane-footer')).toContainText('Write')
  await expect(history.blamed('step 148;')).toBeInViewport()

  await history.selectText('step 147;', 'step 149;')
  await history.chooseAtLine('step 148;', 'History of lines 149–151')
  await expect(history.subjects).toHaveText(['Write'])
  await expect(history.line('step 147;')).toBeInViewport()
})

test('blame shows ages and can be searched, and a working line is traced once it is committed', async ({
  repo,
  app,
}) => {
  buildLongFile(repo)
  repo.write({ 'new.c': `// top\n${repo.read('new.c').replace('last word', 'unsaid')}` })
  const history = await openHistory(app)
  await app.button(/^Changes/).click()
  await app.changes.chooseInMenu('new.c', 'Blame')
  await expect(history.view.getByRole('img', { name: /newer line, from Jun 15, 2001 to Jun 15, 2015/ })).toBeVisible()
  await history.find('second thought')
  await expect(history.blamed('second thought;')).toBeInViewport()
  const barWidth = async (text: string) => (await history.blamed(text).locator('.age-bar').boundingBox()).width
  expect(await barWidth('second thought;')).toBeGreaterThan(await barWidth('step 147;'))

  await history.chooseAtLine('unsaid;', 'History of this line')
  await expect(app.notices).toContainText('This line is not committed yet.')
  await app.button('History of what was there').click()
  await expect(history.subjects).toHaveText(['Finish', 'Write'])
  await expect(history.equivalent).toHaveText('git log -L 151,151:new.c')
  await history.button('Back').click()
  await history.line('second thought;').click()
  await app.page.keyboard.press('Shift+Enter')
  await expect(history.blamed('step 148;')).toBeInViewport()
})

test("a file's menu follows a function, and starts the difftool", async ({ repo, app, scratch }) => {
  buildLongFile(repo)
  const started = recorder(`${scratch}/tool`)
  const settings = `[diff]\ntool = own\n[difftool "own"]\ncmd = ${scratch}/tool $MERGED\n`
  writeFileSync(`${scratch}/gitconfig`, settings)
  const history = await openHistory(app, { GIT_CONFIG_GLOBAL: `${scratch}/gitconfig` })
  await history.chooseForFile('new.c', 'Open in the difftool')
  await expect.poll(started).toBe('new.c')

  const trace = async (text: string) => {
    await history.chooseForFile('new.c', 'History of a function or lines')
    await app.dialog.getByLabel('Follow').fill(text)
    await app.button('Show history').click()
  }
  await trace('other')
  await expect(history.subjects).toHaveText(['Rename', 'Write'])
  await expect(history.equivalent).toContainText('git log -L :other:new.c')
  await trace('missing')
  await expect(history.view).toContainText('Try a range of lines.')
})

import { readFileSync, writeFileSync } from 'node:fs'
import { expect, test } from '../../fixtures'

const SOURCES = { 'src/top.ts': 'a', 'src/ui/list.ts': 'a', 'src/ui/list.test.ts': 'a', 'docs/guide.md': 'a' }

test('** without :(glob) is warned of, and one click fixes it', async ({ repo, app }) => {
  repo.write(SOURCES)
  await app.start()
  await app.changes.pathspec.fill('src/**/*.ts')
  await app.changes.expectFiles('Unstaged', ['src/ui/list.test.ts', 'src/ui/list.ts'])
  await expect(app.command.bar).toContainText('2 files')
  await expect(app.changes.picker.getByRole('list', { name: 'Gains' })).toHaveText('src/top.ts')

  await app.button('Use :(glob)').click()
  await expect(app.command.bar).toContainText('3 files')
  await app.command.run("git add -- ':(glob)src/**/*.ts'")
  await expect
    .poll(() => repo.status())
    .toEqual(['A  src/top.ts', 'A  src/ui/list.test.ts', 'A  src/ui/list.ts', '?? docs/guide.md'])
})

test('a kind of advice can be switched off, stays off, and can be switched on again', async ({ repo, app }) => {
  repo.write(SOURCES)
  await app.start()
  await app.changes.pathspec.fill('src/**/*.ts')
  await app.button('Switch off this kind of advice').click()
  await expect(app.button('Use :(glob)')).toBeHidden()

  await app.restart()
  await app.changes.pathspec.fill('src/**/*.ts nothing')
  await expect(app.changes.picker).toContainText('nothing matches no file')
  await expect(app.button('Use :(glob)')).toBeHidden()
  await app.inSettings((dialog) => dialog.getByLabel('** without :(glob)').check())
  await expect(app.button('Use :(glob)')).toBeVisible()
})

test('each element has its count, and an unchanged file is nothing to do rather than no match', async ({
  repo,
  app,
}) => {
  repo.commit({ 'my notes.txt': 'a' })
  repo.write(SOURCES)
  await app.start()
  await app.changes.pathspec.fill(`. '*.ts' :!*.test.ts "my notes.txt"`)
  await expect(app.changes.elements).toHaveText([/4 changed of 5$/, /3$/, /excludes 1$/, /1 unchanged, nothing to do$/])

  await app.changes.pathspec.fill('"my notes.txt"')
  await expect(app.command.bar).toContainText('nothing to do')
  await expect(app.command.runButton).toBeDisabled()
})

test('an unmatched wildcard is told, with what Git would make of it', async ({ repo, app }) => {
  repo.write(SOURCES)
  await app.start()
  await app.changes.pathspec.fill('docs *.TS')
  await expect(app.command.bar).toContainText("pathspec '*.TS' did not match any files")
  await expect(app.command.runButton).toBeDisabled()
  await expect(app.changes.picker).toContainText('Letter case differs')
  await app.button('Use :(icase)*.TS').click()
  await expect(app.command.bar).toContainText('4 files')
})

test('an invalid pattern gets its cause and position', async ({ repo, app }) => {
  repo.write(SOURCES)
  await app.start()
  await app.changes.pathspec.fill('docs :(glob,nope)src')
  await expect(app.changes.picker.getByRole('alert')).toContainText(/'nope' is not a magic word.*at character 13/)
  await expect(app.command.runButton).toBeDisabled()
})

test('paths and magic are completed', async ({ repo, app }) => {
  repo.write({ ...SOURCES, 'my notes/a b.txt': 'a' })
  await app.start()
  await app.changes.pathspec.pressSequentially(':(ic')
  await expect(app.changes.completions).toHaveText([/^icase/])
  await app.page.keyboard.press('Tab')
  await app.page.keyboard.type('my')
  await expect(app.changes.completions).toHaveText(['my notes/'])
  await app.page.keyboard.press('Tab')
  await app.changes.completions.filter({ hasText: 'a b.txt' }).click()
  await expect(app.changes.pathspec).toHaveValue("':(icase)my notes/a b.txt'")
  await app.changes.expectFiles('Unstaged', ['my notes/a b.txt'])
})

test('a Tab that comes before the completions of the last keystroke waits for them', async ({ repo, app }) => {
  test.skip(process.platform === 'win32', 'It pauses the engine with a signal.')
  repo.write({ 'main.c': '', 'my.txt': '' })
  await app.start()
  await app.changes.pathspec.pressSequentially('m')
  await expect(app.changes.completions).toHaveText(['main.c', 'my.txt'])
  const engine = await app.enginePid()
  process.kill(engine, 'SIGSTOP')
  try {
    await app.page.keyboard.type('y')
    await app.page.keyboard.press('Tab')
  } finally {
    process.kill(engine, 'SIGCONT')
  }
  await expect(app.changes.pathspec).toHaveValue('my.txt')
  await expect(app.changes.pathspec).toBeFocused()
})

test('a name is never a pattern, and an unmatched one blocks the action', async ({ repo, app }) => {
  repo.write({ 'readme.txt': 'a', readmectxt: 'a' })
  await app.start()
  await app.changes.typeNames('readme*txt', 'readme.txt')
  await app.changes.expectFiles('Unstaged', ['readme.txt'])
  await expect(app.changes.picker.getByRole('alert')).toContainText(
    'No file is named readme*txt. The nearest is readme.txt.',
  )
  await expect(app.command.runButton).toBeDisabled()

  await app.button('Remove readme*txt').click()
  await app.command.run('git add -- readme.txt')
  await expect.poll(() => repo.status()).toEqual(['A  readme.txt', '?? readmectxt'])
})

test('a long pasted list goes through --pathspec-from-file', async ({ repo, app }) => {
  const names = Array.from({ length: 60 }, (_, at) => `file ${at}.txt`)
  repo.write(Object.fromEntries([...names, 'other.txt'].map((name) => [name, 'a'])))
  await app.start()
  await (await app.changes.nameField()).focus()
  await app.paste(`${names.join('\r\n')}\r\n\r\n`)
  await expect(app.command.text).toContainText('| git add --pathspec-from-file=-')
  await expect(app.command.bar).toContainText('60 files')
  await app.command.run()
  await expect.poll(() => repo.status().filter((line) => line.startsWith('??'))).toEqual(['?? other.txt'])
})

test('ticked files are offered as a shorter pattern', async ({ repo, app }) => {
  repo.write({ 'a/one.meta': 'a', 'b/two.meta': 'a', 'c/three.meta': 'a', 'a/one.png': 'a', 'b/two.png': 'a' })
  await app.start()
  for (const name of ['a/one.meta', 'b/two.meta', 'c/three.meta']) await app.changes.tick(name)
  await expect(app.command.text).toHaveText('git add -- a/one.meta b/two.meta c/three.meta')
  await app.button('Use this pattern').click()
  await expect(app.command.text).toHaveText("git add -- '*.meta'")
  await expect(app.command.bar).toContainText('3 files')
})

test('unticking a file of a pattern turns the rest into names', async ({ repo, app }) => {
  repo.write(SOURCES)
  await app.start()
  await app.changes.pathspec.fill('src/ui/*')
  await app.changes.expectFiles('Unstaged', ['src/ui/list.test.ts', 'src/ui/list.ts'])
  await app.changes.tick('src/ui/list.test.ts')
  await expect(app.command.text).toHaveText('git add -- src/ui/list.ts')
})

test('a list is loaded from a UTF-16 file and saved again', async ({ repo, app, scratch }) => {
  test.skip(process.platform !== 'linux', 'File dialogs are driven through X11.')
  repo.write({ ...SOURCES, 'é.txt': 'a' })
  writeFileSync(`${scratch}/in.txt`, '\ufeffé.txt\r\n\r\nsrc\\top.ts\r\n', 'utf16le')
  await app.start()
  await app.changes.pathspec.waitFor()
  await app.menu('load-list')
  await app.desktop.answerFileDialog('Load a list', `${scratch}/in.txt`)
  await app.changes.expectFiles('Unstaged', ['src/top.ts', 'é.txt'])

  await app.menu('save-list')
  await app.desktop.answerFileDialog('Save the list', `${scratch}/out.txt`)
  await expect(() => expect(readFileSync(`${scratch}/out.txt`, 'utf8')).toBe('"\\303\\251.txt"\nsrc/top.ts\n')).toPass()
})

test('a pattern is saved by name for the repository', async ({ repo, app }) => {
  repo.write(SOURCES)
  await app.start()
  await app.changes.pathspec.fill('*.ts :!*.test.ts')
  await app.button('Saved patterns').click()
  await app.page.getByLabel('Name for this pattern').fill('Sources')
  await app.button('Save').click()
  await expect.poll(() => repo.exists('.git/pathlight/settings.json')).toBe(true)

  await app.restart()
  await app.button('Saved patterns').click()
  await app.button(/^Sources/).click()
  await app.changes.expectFiles('Unstaged', ['src/top.ts', 'src/ui/list.ts'])
})

test('every scope lists its files, and "why?" names the element, the rule and the attributes', async ({
  repo,
  app,
}) => {
  repo.commit({ '.gitignore': '# logs\n*.log\n', '.gitattributes': '*.log -diff\n', 'gone.c': 'a', 'far/away.c': 'a' })
  repo.addSubmodule('lib', { 'inner.c': 'a' })
  repo.git('update-index', '--skip-worktree', 'far/away.c')
  repo.write({ 'gone.c': null, 'new.c': 'a', 'out/run.log': 'a' })
  await app.start()
  await app.changes.pathspec.fill('*.c *.log')
  const expected = {
    Tracked: ['far/away.c', 'gone.c'],
    Modified: ['gone.c'],
    Deleted: ['gone.c'],
    Untracked: ['new.c'],
    Sparse: ['far/away.c'],
    'With submodules': ['far/away.c', 'gone.c', 'lib/inner.c'],
    Ignored: ['out/run.log'],
  }
  for (const [scope, files] of Object.entries(expected)) {
    await app.changes.show(scope)
    await app.changes.expectFiles(scope, files)
  }
  await expect(app.page.getByText("git ls-files --others --ignored --exclude-standard -- '*.c' '*.log'")).toBeVisible()
  await expect(app.diff.pane).toContainText('run.log')
  await expect(await app.diff.why()).toContainText(/Taken by \*\.log.*Ignored by \*\.log in \.gitignore, line 2.*-diff/)
})

test('a word that is still being completed is not called a mistake', async ({ repo, app }) => {
  repo.commit({ 'source/a.ts': 'old' })
  repo.write({ 'source/a.ts': 'new' })
  await app.start(repo.root)
  const field = app.page.getByRole('textbox', { name: 'Pathspec' })
  const refusal = app.command.bar.locator('.callout')
  await field.pressSequentially('sou')
  await expect(app.changes.completions).toHaveText(['source/'])
  await expect(refusal).toContainText('sou')
  await expect(refusal).toBeHidden()
  await field.press('Escape')
  await expect(refusal).toBeVisible()
})

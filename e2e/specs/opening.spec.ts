import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { mkdirSync, readFileSync, readdirSync, writeFileSync } from 'node:fs'
import { chromium } from 'playwright/test'
import { isAlive } from '../../main/fs/processes'
import { CLI } from '../../main/testing/cli'
import { TestRepo } from '../../main/testing/repo'
import { expect, test } from '../fixtures'

test('a first start shows the welcome page, and a dropped subfolder opens its repository', async ({ repo, app }) => {
  repo.write({ 'src/a.txt': 'a', 'top.txt': 'a' })
  await app.start(null)
  await expect(app.button('Open a repository…')).toBeVisible()
  await app.drop(`${repo.root}/src`)
  await app.changes.expectFiles('Unstaged', ['src/a.txt', 'top.txt'])
})

test('a repository opens by dialog', async ({ repo, app }) => {
  test.skip(process.platform !== 'linux', 'File dialogs are driven through X11.')
  repo.write({ 'a.txt': 'a' })
  await app.start(null)
  await app.button('Open a repository…').click()
  await app.desktop.answerFileDialog('Open a repository', repo.root)
  await app.changes.expectFiles('Unstaged', ['a.txt'])
})

test('the last repository opens again, and the recent list switches to another', async ({ repo, app, scratch }) => {
  const other = TestRepo.create(`${scratch}/other`)
  repo.write({ 'first.txt': 'a' })
  other.write({ 'second.txt': 'a' })
  await app.start()
  await app.restart(other.root)
  await app.restart(null)
  await app.changes.expectFiles('Unstaged', ['second.txt'])
  await app.changes.pathspec.fill('second.txt')
  await app.page.getByRole('banner').getByRole('button', { name: 'other' }).click()
  await app.page.getByRole('menuitem', { name: /^project/ }).click()
  await app.changes.expectFiles('Unstaged', ['first.txt'])
})

test('the pathlight command opens the window and passes Chromium switches on', async ({ repo, scratch }) => {
  repo.write({ 'src/a.txt': 'a' })
  const args = [CLI, '.', `--user-data-dir=${scratch}/data`, '--remote-debugging-port=0']
  const command = spawn(process.execPath, args, { cwd: `${repo.root}/src` })
  let output = ''
  command.stderr.on('data', (text) => (output += text))
  try {
    await expect.poll(() => output).toContain('DevTools listening')
    const browser = await chromium.connectOverCDP(/ws:\S+/.exec(output)[0])
    await expect.poll(() => browser.contexts()[0].pages()).toHaveLength(1)
    await expect(browser.contexts()[0].pages()[0].getByRole('treeitem', { name: 'src/a.txt' })).toBeVisible()
    expect(readdirSync(`${scratch}/data`)).toContain('settings.json')
  } finally {
    command.kill()
    await once(command, 'exit')
  }
})

test('a folder that is no repository, or a bare one, gets a message with the next step', async ({
  repo,
  app,
  scratch,
}) => {
  mkdirSync(`${scratch}/plain`)
  repo.git('init', '--bare', `${scratch}/bare.git`)
  await app.start(`${scratch}/plain`)
  await expect(app.notices).toContainText(/is not a Git repository.*git init/)
  await app.drop(`${scratch}/bare.git`)
  await expect(app.notices).toContainText(/is a bare repository.*Clone it/)
})

test('without an identity, a commit asks for one and then goes on', async ({ repo, app, scratch }) => {
  repo.git('config', '--remove-section', 'user')
  repo.git('config', 'user.useConfigOnly', 'true')
  repo.stage({ 'a.txt': 'a' })
  await app.start(repo.root, { GIT_CONFIG_GLOBAL: `${scratch}/gitconfig` })
  await app.changes.commit('Mine')
  await app.dialog.getByLabel('Name').fill('Ada Test')
  await app.dialog.getByLabel('Email').fill('ada@example.com')
  await expect(app.dialog).toContainText("git config --global user.name 'Ada Test'")
  await app.button('Save and commit').click()
  await expect
    .poll(() => repo.tryGit(['log', '--format=%an <%ae> %s']).stdout)
    .toBe('Ada Test <ada@example.com> Mine\n')
})

test('a held index.lock is named and left alone, and work goes on once it is gone', async ({ repo, app }) => {
  repo.write({ 'a.txt': 'a', '.git/index.lock': '' })
  await app.start()
  await expect(app.command.bar).toContainText(`delete ${repo.root}/.git/index.lock`)
  await expect(app.command.runButton).toBeDisabled()
  repo.write({ '.git/index.lock': null })
  await app.command.run()
  await expect.poll(() => repo.status()).toEqual(['A  a.txt'])
})

test('a repository that is deleted while open says so, and comes back with its message', async ({ repo, app }) => {
  repo.write({ 'a.txt': 'a' })
  await app.start()
  await app.changes.message.fill('Half written')
  repo.remove()
  await expect(app.button('Try again')).toBeVisible()
  await expect(app.page.getByText(`${repo.root} no longer exists.`).first()).toBeVisible()
  await app.button('Try again').click()
  await expect(app.notices).toContainText('does not exist')

  TestRepo.create(repo.root).write({ 'b.txt': 'b' })
  await app.changes.expectFiles('Unstaged', ['b.txt'])
  repo.write({ 'c.txt': 'c' })
  await app.changes.expectFiles('Unstaged', ['b.txt', 'c.txt'])
  await expect(app.changes.message).toHaveValue('Half written')
})

test('a damaged settings file is kept aside', async ({ app }) => {
  mkdirSync(app.userData)
  writeFileSync(`${app.userData}/settings.json`, '{"theme": ')
  await app.start()
  await expect(app.notices).toContainText('A settings file was damaged')
  const kept = readdirSync(app.userData).find((name) => name.startsWith('settings.json.damaged'))
  expect(readFileSync(`${app.userData}/${kept}`, 'utf8')).toBe('{"theme": ')
})

test('the engine runs in a utility process, which is replaced when it dies', async ({ repo, app }) => {
  repo.write({ 'a.c': 'a', 'b.h': 'b' })
  await app.start()
  await app.changes.expectFiles('Unstaged', ['a.c', 'b.h'])
  await expect.poll(() => app.enginePid()).toBeDefined()
  const first = await app.enginePid()
  process.kill(first, 'SIGKILL')
  await app.changes.pathspec.fill('*.h')
  await app.changes.expectFiles('Unstaged', ['b.h'])
  expect([first, undefined]).not.toContain(await app.enginePid())
})

test('the page has no Node, and its calls are checked', async ({ app }) => {
  await app.start()
  const call = (name: string, ...args: unknown[]) =>
    app.page.evaluate(([name, args]) => window.pathlight.call(name, args), [name, args])
  expect(await app.page.evaluate(() => [typeof require, typeof process])).toEqual(['undefined', 'undefined'])
  expect(await call('prepare')).toEqual({ problem: { message: 'There is no such call.' } })
  expect(
    (await call('stopFileDiffs', [{ kind: 'section', section: 'unstaged', path: '../outside' }])).problem.message,
  ).toContain('Bad arguments')
  const action = { verb: 'add', options: { 'upload-pack': 'x' }, selection: { kind: 'names', names: [] } }
  expect((await call('plan', action, 'posix')).problem.message).toContain('is not an option of add')
})

test('a slow first reading shows its progress, and Cancel stops Git', async ({ repo, app, scratch }) => {
  repo.commit({ a: 'a', b: 'b', c: 'c' })
  repo.write({ a: 'edited' })
  const hook = `#!/bin/sh\necho $$ >> ${scratch}/pids\nwhile test ! -e ${scratch}/go; do sleep 0.1; done\nexit 1\n`
  writeFileSync(`${scratch}/monitor`, hook, { mode: 0o755 })
  writeFileSync(`${scratch}/global`, `[core]\nfsmonitor = ${scratch}/monitor\n`)
  await app.start(repo.root, { GIT_CONFIG_GLOBAL: `${scratch}/global` })
  await expect(app.page.getByText('Step 1 of 2: Git is checking 3 tracked files for changes')).toBeVisible()
  await expect(app.page.getByRole('timer')).toHaveText(/^\d+ s$/)
  const running = () => readFileSync(`${scratch}/pids`, 'utf8').trim().split('\n').map(Number).filter(isAlive)
  await expect.poll(running).not.toEqual([])

  await app.button('Cancel').click()
  await expect(app.button('Open a repository…')).toBeVisible()
  await expect.poll(running).toEqual([])
  expect(repo.exists('.git/index.lock')).toBe(false)

  await app.drop(repo.root)
  await expect(app.button('Cancel')).toBeVisible()
  writeFileSync(`${scratch}/go`, '')
  await app.changes.expectFiles('Unstaged', ['a'])
})

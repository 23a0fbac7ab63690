import { execFileSync, spawnSync } from 'node:child_process'
import { chmodSync, readFileSync, writeFileSync } from 'node:fs'
import { expect, test } from '../fixtures'

/** Git notes each of its starts in a file. */
function tracing(scratch: string) {
  const file = `${scratch}/trace`
  writeFileSync(file, '')
  const commands = () => readFileSync(file, 'utf8').match(/(?<=built-in: git ).*/g) ?? []
  const untilQuiet = async () => {
    for (let seen = -1; seen !== commands().length;) {
      seen = commands().length
      await new Promise((resolve) => setTimeout(resolve, 2000))
    }
    writeFileSync(file, '')
  }
  return { env: { GIT_TRACE: file }, commands, untilQuiet }
}

test('an idle app starts no Git, an ignored folder wakes nothing, and a saved file is read alone', async ({
  repo,
  app,
  scratch,
}) => {
  repo.commit({ '.gitignore': 'build/\n', 'src/a.ts': 'old', 'src/b.ts': 'old' })
  repo.write({ 'build/out': 'old', 'src/b.ts': 'new' })
  const index = readFileSync(repo.path('.git/index'))
  const trace = tracing(scratch)
  await app.start(repo.root, trace.env)
  await expect(app.page.getByRole('treeitem', { name: /b\.ts/ })).toBeVisible()
  await trace.untilQuiet()

  repo.write({ 'build/out': 'new' })
  await app.page.waitForTimeout(4000)
  expect(trace.commands()).toEqual([])

  repo.write({ 'src/a.ts': 'new' })
  await expect(app.page.getByRole('treeitem', { name: /a\.ts/ })).toBeVisible()
  const statuses = trace.commands().filter((command) => /^(status|ls-files)/.test(command))
  expect(statuses.length).toBeGreaterThan(0)
  for (const command of statuses) expect(command).toMatch(/-- ':\(literal\)src\/a\.ts'$/)
  expect(readFileSync(repo.path('.git/index'))).toEqual(index)
})

test('while Git reads a repository the window says so, and then the field has the focus', async ({
  repo,
  app,
  scratch,
}) => {
  repo.commit({ a: 'old' })
  repo.write({ a: 'new' })
  const git = execFileSync('sh', ['-c', 'command -v git']).toString().trim()
  const wait = `while [ "$1" = status ] && [ ! -e '${scratch}/go' ]; do sleep 0.05; done`
  writeFileSync(`${scratch}/git`, `#!/bin/sh\n${wait}\nexec '${git}' "$@"\n`, { mode: 0o755 })
  await app.start(repo.root, { PATH: `${scratch}:${process.env.PATH}` })
  const field = app.page.getByRole('textbox', { name: 'Pathspec' })
  await expect(app.page.getByText('Reading the repository…')).toBeVisible()
  await expect(field).toBeHidden()

  writeFileSync(`${scratch}/go`, '')
  await expect(app.page.getByRole('treeitem', { name: 'a', exact: true })).toBeVisible()
  await expect(field).toBeFocused()
  await expect(app.page.getByText('Reading the repository…')).toBeHidden()
})

test('a pattern that picks thousands of files gets its plan once the typing rests', async ({ repo, app }) => {
  repo.commit({ 'a.h': 'old' })
  repo.write({ 'a.h': 'new', ...Object.fromEntries(Array.from({ length: 5100 }, (_, at) => [`${at}.c`, ''])) })
  await app.start(repo.root)
  const { page, changes, command } = app
  await expect(command.bar).toContainText('5101 files')
  const before = await command.text.innerText()

  // With the page's clock stopped, the test decides how long the typing has rested, however slow the machine is.
  await page.clock.install({ time: 0 })
  await page.clock.pauseAt(60_000)
  await changes.pathspec.fill('*.c')
  await expect(page.getByRole('region', { name: 'Unstaged', exact: true })).toContainText(/5,?100 of 5,?101 match/)
  await page.clock.runFor(100)
  // Time enough for a plan that was asked for too early to arrive.
  await new Promise((resolve) => setTimeout(resolve, 2000))
  await expect(command.text).toHaveText(before, { timeout: 1000 })

  await page.clock.resume()
  await expect(command.bar).toContainText("git add -- '*.c'")
  await expect(command.bar).toContainText('5100 files')
})

test('with no watches left, changes are still noticed', async ({ repo, app, scratch }) => {
  // The limit is lowered in a user namespace of the app's own, so the machine's stays as it is.
  const limited = ['-Ur', 'sh', '-c', 'echo 2 > /proc/sys/user/max_inotify_watches && exec "$@"', 'sh']
  test.skip(spawnSync('unshare', [...limited, 'true']).status !== 0, 'It needs user namespaces.')
  repo.commit({ 'a/b/c/d/file': 'old' })
  const { executable } = JSON.parse(process.env.PATHLIGHT_TEST_RUNTIME)
  const launcher = `${scratch}/limited`
  const quoted = execFileSync('bash', ['-c', 'printf "%q " "$@"', 'bash', ...limited, executable]).toString()
  writeFileSync(launcher, `#!/bin/bash\nexec unshare ${quoted} "$@" --no-sandbox\n`)
  chmodSync(launcher, 0o755)
  const trace = tracing(scratch)
  await app.start(repo.root, trace.env, launcher)

  await expect
    .poll(() => trace.commands().filter((command) => command.startsWith('status')).length, { timeout: 60_000 })
    .toBeGreaterThan(4)
  repo.write({ 'a/b/c/d/file': 'new' })
  await expect(app.page.getByRole('treeitem', { name: /file/ })).toBeVisible()
})

test('an accelerator is offered in the settings, and runs only from its plan', async ({ repo, app }) => {
  repo.commit({ a: 'old' })
  await app.start()
  await app.button('Settings').click()
  const offer = app.dialog.getByRole('group', { name: 'Commit graph' })
  await offer.getByRole('button', { name: 'Turn on…' }).click()
  await expect(app.page.getByRole('region', { name: 'Command' })).toContainText('git commit-graph write')
  expect(repo.read('.git/config')).not.toContain('writeCommitGraph')

  await app.button('Run').click()
  await expect(app.notices).toContainText('Speed up: done.')
  expect(repo.exists('.git/objects/info/commit-graph')).toBe(true)
  await app.button('Settings').click()
  await expect(offer).toContainText('On')
})

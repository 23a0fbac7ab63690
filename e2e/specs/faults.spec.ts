import { once } from 'node:events'
import { readFileSync, writeFileSync } from 'node:fs'
import { findWritingGits } from '../../main/fs/processes'
import { CLI, pathlight } from '../../main/testing/cli'
import { Held, start } from '../../main/testing/faults/paused-command'
import { TRACKED, fillWithWork } from '../../main/testing/faults/kills'
import { observe } from '../../main/testing/observe'
import { Random, seeds } from '../../main/testing/random/random'
import type { TestRepo } from '../../main/testing/repo'
import { sabotage, type Order } from '../../main/testing/faults/sabotage'
import { App } from '../drivers/app'
import { expect, test } from '../fixtures'

test.skip(process.platform !== 'linux', 'Only on Linux can the app tell whether a lock is still held.')

/** Sets up a kill inside the main process, for the moment that `order` names. */
async function scheduleKill(app: App, repo: TestRepo, order: Pick<Order, 'victim' | 'phase' | 'nth'>) {
  const [tripwire, report] = [`${repo.root}/src/file0.txt`, `${app.userData}/landed`]
  await app.electron.evaluate(sabotage, {
    ...order,
    root: repo.root,
    tripwire,
    report,
    enginePid: await app.enginePid(),
  })
}

/** The app may die before it confirms the click, so an error from `click` is ignored. */
async function clickAndWaitForKill(app: App, click: () => Promise<void>) {
  const child = app.electron.process()
  await Promise.all([once(child, 'exit'), click().catch(() => undefined)])
  try {
    // Kill the Chromium processes that outlived the app. A running Git command has its own group, and is spared.
    process.kill(-child.pid, 'SIGKILL')
  } catch {
    // None is left.
  }
  app.electron = app.page = undefined
}

async function reviewTyped(app: App, line: string) {
  await app.command.type(line)
  await app.command.run()
  await expect(app.command.plan.getByRole('option').first()).toBeVisible()
}

const overwrite = async (app: App) =>
  (await app.timeline.ask('Undo')).getByRole('button', { name: 'Overwrite and undo' }).click()

for (const seed of seeds(1)) {
  test(`a window that is killed in a run, and again in its undo, loses nothing, seed ${seed}`, async ({
    repo,
    app,
  }) => {
    const random = new Random(seed)
    fillWithWork(repo, random)
    const before = observe(repo)
    await app.start()
    await reviewTyped(app, random.pick(['git reset --hard HEAD~', 'git switch -f topic', 'git restore .']))
    await scheduleKill(app, repo, { victim: random.pick(['app', 'app and git']), phase: 'command', nth: 0 })
    await clickAndWaitForKill(app, () => app.command.run())

    // If Git was not killed, it keeps running for a moment.
    await expect.poll(() => findWritingGits([repo.root])).toEqual([])
    // Make sure that the undo has files to write, however early Git was killed.
    repo.write(Object.fromEntries(TRACKED.slice(0, 8).map((name) => [name, 'edited since'])))
    await app.start()
    await expect(app.command.output).toContainText(/Interrupted.*Undo puts back all that was there before it/)
    await scheduleKill(app, repo, { victim: 'app', phase: 'files', nth: random.int(0, 40) })
    await clickAndWaitForKill(app, () => overwrite(app))

    await app.start()
    await expect(app.command.output).toContainText(/Undo interrupted.*Undo again to finish it/)
    await app.timeline.step('Undo')
    expect([observe(repo), repo.damage()]).toEqual([before, ''])
  })
}

test('a run goes on if the engine dies in the middle of it', async ({ repo, app }) => {
  fillWithWork(repo, new Random(1))
  const before = observe(repo)
  await app.start()
  await reviewTyped(app, 'git reset --hard')
  const first = await app.enginePid()
  await scheduleKill(app, repo, { victim: 'engine', phase: 'command', nth: 0 })
  await app.command.run()
  await expect(app.undoInNotice).toBeVisible()
  expect([first, undefined]).not.toContain(await app.enginePid())
  await app.timeline.step('Undo')
  expect(observe(repo)).toEqual(before)
})

test('a run of the command line shows as running, and as interrupted once it is killed', async ({ repo, app }) => {
  repo.commit({ a: 'old' })
  repo.write({ a: 'precious' })
  const hook = new Held(repo, 'post-checkout')
  const cli = start(repo, process.execPath, CLI, 'run', 'git', 'restore', 'a')
  await hook.reached()
  await app.start()
  await expect(app.command.output).toContainText('Still running')
  process.kill(-cli.child.pid, 'SIGKILL')
  await cli
  repo.write({ '.git/index.lock': '' })
  await expect(async () => {
    await app.menu('refresh')
    await expect(app.command.output).toContainText('Interrupted', { timeout: 2000 })
  }).toPass()
  expect(repo.exists('.git/index.lock')).toBe(false)
  await overwrite(app)
  await expect.poll(() => repo.read('a')).toBe('precious')
})

test('an undo that a hook holds up can be stopped, and finished later', async ({ repo, app }) => {
  repo.commit({ a: 'old' })
  repo.stage({ a: 'precious' })
  pathlight(repo, ['run', 'git', 'reset', '--hard'])
  const hook = new Held(repo, 'post-index-change')
  await app.start()
  await app.trust()
  await app.timeline.press('Undo')
  await app.command.output.getByRole('button', { name: 'Stop' }).click()
  await expect(app.notices).toContainText('The undo stopped halfway. You stopped it.')
  hook.release()
  await app.timeline.step('Undo')
  expect([repo.read('a'), repo.status()]).toEqual(['precious', ['M  a']])
})

test('a damaged entry of the timeline is kept aside, and can still be undone', async ({ repo, app }) => {
  repo.write({ a: 'precious' })
  pathlight(repo, ['run', 'git', 'clean', '-f'])
  repo.write({ '.git/pathlight/journal/1/entry.json': '{"version":' })
  await app.start()
  await expect(app.notices).toContainText('An entry of the timeline was damaged')
  const keptAt = /kept as (.*\.damaged-\d+)/.exec(await app.notices.textContent())[1]
  await app.timeline.step('Undo')
  expect([repo.read('a'), readFileSync(keptAt, 'utf8')]).toEqual(['precious', '{"version":'])
})

/** Returns a function that runs a script in the reloaded page. Playwright cannot reach a page after a crash. */
async function crashPage(app: App) {
  await app.electron.evaluate(async ({ BrowserWindow }) => {
    const { webContents } = BrowserWindow.getAllWindows()[0]
    process.kill(webContents.getOSProcessId(), 'SIGKILL')
    await new Promise((resolve) => webContents.once('did-finish-load', resolve))
  })
  app.page = undefined
  return (script: string) =>
    app.electron.evaluate(
      ({ BrowserWindow }, script) => BrowserWindow.getAllWindows()[0].webContents.executeJavaScript(script),
      script,
    )
}

const MESSAGE = 'document.getElementById("commit-message")?.value'

test('a page that loads without a size is shown after all', async ({ app, scratch }) => {
  app.entry = `${scratch}/hidden.cjs`
  writeFileSync(
    app.entry,
    `require('electron').app.on('browser-window-created', (_, window) => {
      queueMicrotask(() => window.hide())
      const { webContents } = window
      webContents.once('dom-ready', () => (globalThis.firstWidth = webContents.executeJavaScript('innerWidth')))
    })
    require(${JSON.stringify(App.runtime().args[0])})`,
  )
  await app.start()
  expect(await app.electron.evaluate(() => globalThis.firstWidth)).toBe(0)
  await expect(app.page.getByText('No changes')).toBeInViewport()
})

test('a page that crashes comes back with the commit message, to the last key', async ({ repo, app }) => {
  repo.stage({ a: 'a' })
  await app.start()
  await app.changes.message.pressSequentially('Typed up to the crash')
  // Calls arrive in order, so after this one the main process has the last key, though maybe not yet on disk.
  await app.page.evaluate(() => window.pathlight.call('copy', ['']))
  const inPage = await crashPage(app)
  await expect.poll(() => inPage(MESSAGE)).toBe('Typed up to the crash')
  await expect.poll(() => inPage('document.body.innerText')).toContain('The window crashed, and was loaded again')
})

test('a hook that hangs can still be stopped after the page has crashed', async ({ repo, app }) => {
  repo.stage({ a: 'a' })
  const hook = new Held(repo, 'pre-commit')
  await app.start()
  await app.changes.commit('Slow')
  await hook.reached()
  const inPage = await crashPage(app)
  const stop = '[...document.querySelectorAll(".output-drawer button")].find((button) => button.textContent === "Stop")'
  await expect.poll(() => inPage(`Boolean(${stop})`)).toBe(true)
  await inPage(`${stop}.click()`)
  await expect.poll(() => inPage('document.querySelector(".output-drawer").innerText')).toContain('Stopped')
  expect([await inPage(MESSAGE), repo.subjects()]).toEqual(['Slow', []])
})

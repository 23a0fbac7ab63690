import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { CLI } from '../../main/testing/cli'
import { commitAs, mailsOf } from '../../main/testing/mail'
import { TestRepo } from '../../main/testing/repo'
import { App } from '../drivers/app'
import { Review } from '../drivers/review'
import { Tabs } from '../drivers/tabs'
import { expect, test } from '../fixtures'

/** Starts a second instance, and returns its exit status. */
async function startAgain(app: App, cwd: string, ...operands: string[]) {
  const { executable, args } = JSON.parse(process.env.PATHLIGHT_TEST_RUNTIME)
  const child = spawn(executable, [...args, `--user-data-dir=${app.userData}`, ...operands], { cwd, stdio: 'ignore' })
  return (await once(child, 'exit'))[0]
}

function writePatch(repo: TestRepo, scratch: string) {
  repo.commit({ a: 'one\n' })
  repo.git('switch', '-qc', 'topic')
  commitAs(repo, 'Count to two', { a: 'two\n' })
  new TestRepo(scratch).write({ 'two.patch': mailsOf(repo, 'main').join('') })
  repo.git('switch', '-q', 'main')
  return `${scratch}/two.patch`
}

test('a second start hands its repository and its patches to the running app, and ends', async ({
  repo,
  app,
  scratch,
}) => {
  repo.commit({ first: 'first\n' })
  writePatch(TestRepo.create(`${scratch}/other`), scratch)
  await app.start()
  const tabs = new Tabs(app.page)
  await tabs.expectShown('project')

  expect(await startAgain(app, scratch, 'other', 'two.patch')).toBe(0)
  await tabs.expectShown('other')
  await expect(tabs.all).toHaveCount(2)
  await expect(new Review(app.page).row('Count to two').first()).toBeVisible()

  expect(await startAgain(app, scratch, 'nowhere')).toBe(0)
  await expect(app.notices).toContainText(`${scratch}/nowhere does not exist.`)
  expect(app.electron.windows()).toHaveLength(1)
})

test('a lone word opens the repository of that name, though it is also a subcommand', async ({ repo, scratch }) => {
  test.skip(process.platform !== 'linux', 'With no other argument, only a variable can say where the user’s data is.')
  TestRepo.create(`${scratch}/timeline`)
  const app = new App(`${scratch}/config/Pathlight`, repo.root)
  await app.start()
  try {
    const env = { ...process.env, XDG_CONFIG_HOME: `${scratch}/config` }
    const child = spawn(process.execPath, [CLI, 'timeline'], { cwd: scratch, env, stdio: 'ignore' })
    expect((await once(child, 'exit'))[0]).toBe(0)
    await new Tabs(app.page).expectShown('timeline')
  } finally {
    await app.quit()
  }
})

test('a patch that is opened with no repository waits for one', async ({ repo, app, scratch }) => {
  await app.start(writePatch(repo, scratch))
  await expect(app.notices).toContainText('Open the repository that these patches are for.')
  await app.drop(repo.root)
  await expect(new Review(app.page).row('Count to two').first()).toBeVisible()
})

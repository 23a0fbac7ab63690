import { mkdirSync } from 'node:fs'
import { GitServer, createOrigin } from '../../main/testing/remotes/git-server'
import { TestRepo } from '../../main/testing/repo'
import { Remotes } from '../drivers/remotes'
import { expect, test } from '../fixtures'

test('with no Git on the PATH one can clone, stage, commit, undo, merge and push, and is told what needs Git', async ({
  app,
  scratch,
}) => {
  const CLONE = 'Clone a repository'
  const hub = createOrigin(scratch)
  const server = await GitServer.start(scratch)
  const repo = new TestRepo(`${scratch}/work/project`)
  mkdirSync(`${scratch}/bin`)
  await app.start(null, { PATH: `${scratch}/bin`, PATHLIGHT_BACKEND: '', SSH_ASKPASS: '' })
  const remotes = new Remotes(app.page)
  const runTyped = async (line: string, toReview?: string) => {
    await app.command.type(line)
    if (toReview && !(await app.command.plan.isVisible())) await app.command.bar.locator('.effect').click()
    if (toReview) await expect(app.command.plan).toContainText(toReview)
    await app.command.run()
  }

  await app.button('Without Git').click()
  await expect(app.dialog).toContainText('git-scm.com')
  await app.button('Done').click()
  await app.button('Clone…').click()
  await remotes.fill(CLONE, { URL: server.url(), Into: `${scratch}/work` })
  await expect(remotes.dialog(CLONE)).toContainText('git clone')
  await remotes.press(CLONE, 'Clone')
  await remotes.signIn()
  await expect(app.command.bar).toContainText('Equivalent')
  await expect(app.button('Without Git')).toBeVisible()
  const services = await app.electron.evaluate(({ app }) => app.getAppMetrics().map(({ name }) => name))
  expect(services).toContain('Pathlight built-in backend')

  server.needsPassword = false
  repo.git('config', 'user.name', 'Test')
  repo.git('config', 'user.email', 'test@example.com')
  repo.write({ 'a.txt': 'one\ntwo\n', 'page[1].ts': 'new\n', 'page1.ts': 'new\n' })
  await app.changes.expectFiles('Unstaged', ['a.txt', 'page1.ts', 'page[1].ts'])
  await app.changes.press('Stage', 'page[1].ts')
  await app.changes.expectFiles('Staged', ['page[1].ts'])
  await app.changes.row('a.txt').click()
  await expect(app.diff.pane).toContainText('two')
  await app.changes.commit('Add a page')
  await expect.poll(() => repo.subjects()).toEqual(['Add a page', 'First'])
  await app.timeline.step('Undo')
  await expect.poll(() => repo.subjects()).toEqual(['First'])
  await app.timeline.step('Redo')
  await expect.poll(() => repo.subjects()).toEqual(['Add a page', 'First'])

  await app.command.type('git stash')
  await expect(app.command.bar).toContainText('This needs Git installed')
  await expect(app.command.runButton).toBeDisabled()

  await app.command.type('git log')
  await app.button('Show in History').click()
  await expect(app.page.getByText('Add a page', { exact: true }).first()).toBeVisible()
  await app.command.type('git status')
  await expect(app.command.bar).toContainText('Without Git, Pathlight cannot run git status.')
  await expect(app.page.getByRole('alert')).toHaveCount(0)
  await app.button('Show in Changes').click()
  await app.changes.expectFiles('Unstaged', ['a.txt', 'page1.ts'])

  hub.publish({ 'theirs.txt': 'theirs\n' }, 'Theirs')
  await runTyped('git fetch')
  await expect.poll(() => repo.git('log', '-1', '--format=%s', 'origin/main')).toBe('Theirs\n')
  await app.command.expectIdle()
  await runTyped('git merge origin/main', 'theirs.txt')
  await expect.poll(() => repo.exists('theirs.txt')).toBe(true)
  await app.command.expectIdle()
  await runTyped('git push', 'Add a page')
  await expect.poll(() => hub.origin.subjects()[0]).toBe("Merge remote-tracking branch 'origin/main'")

  await app.page.getByRole('navigation').getByText('History', { exact: true }).click()
  await expect(app.page.getByText('Theirs', { exact: true })).toBeVisible()
  expect(repo.status()).toEqual([' M a.txt', '?? page1.ts'])
  expect([repo.damage(), hub.origin.damage()]).toEqual(['', ''])
  server.stop()
})

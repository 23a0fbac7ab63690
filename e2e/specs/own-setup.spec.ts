// The user's own set-up of Git.
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { renameSync } from 'node:fs'
import { CLI } from '../../main/testing/cli'
import { TestRepo } from '../../main/testing/repo'
import { expect, test } from '../fixtures'

test('two Git folders on one working tree get a tab each, with their own trust, and open again', async ({
  repo,
  app,
}) => {
  for (const name of ['vimrc', 'profile']) {
    TestRepo.create(repo.root).write({ [name]: 'a', '.git/info/exclude': '*.git\n' })
    repo.git('add', name)
    repo.git('commit', '-qm', 'Base')
    if (name === 'profile') repo.git('config', 'core.fsmonitor', 'false; true')
    renameSync(repo.path('.git'), repo.path(`${name}.git`))
  }
  const git = (...args: string[]) => repo.git('--git-dir=vimrc.git', ...args)
  await app.start(null, { GIT_DIR: `${repo.root}/vimrc.git`, GIT_WORK_TREE: repo.root })
  await app.changes.expectFiles('Unstaged', ['profile'])
  repo.write({ vimrc: 'b' })
  await app.changes.expectFiles('Unstaged', ['profile', 'vimrc'])
  await app.changes.pathspec.fill('vimrc')
  await app.command.run()
  await expect.poll(() => git('diff', '--cached', '--name-only')).toBe('vimrc\n')
  await app.changes.expectFiles('Staged', ['vimrc'])
  git('commit', '-qm', 'From a terminal')
  await app.changes.expectFiles('Staged', [])

  const args = [CLI, '--git-dir', 'profile.git', '--work-tree', '.', `--user-data-dir=${app.userData}`]
  await once(spawn(process.execPath, args, { cwd: repo.root, stdio: 'ignore' }), 'exit')
  await expect(app.page.getByRole('heading', { name: 'Do you trust “profile.git”?' })).toBeVisible()
  await app.page.getByRole('button', { name: /^Trust/ }).click()
  await app.changes.expectFiles('Unstaged', ['vimrc'])
  await app.restart(null)
  await app.changes.expectFiles('Unstaged', ['vimrc'])
  await app.page.getByRole('navigation', { name: 'Open repositories' }).getByText('vimrc.git').click()
  await app.changes.expectFiles('Unstaged', ['profile'])
})

test('Stage all leaves the untracked files that the status hides, and a button shows them', async ({ repo, app }) => {
  repo.commit({ '.vimrc': 'a' })
  repo.git('config', 'status.showUntrackedFiles', 'no')
  repo.write({ '.vimrc': 'b', 'Documents/letter.txt': 'Dear reader', '.history': 'ls' })
  await app.start()
  await app.changes.expectFiles('Unstaged', ['.vimrc'])
  await expect(app.command.bar).toContainText('git add -u')
  await app.page.screenshot({ path: '/tmp/setup-1.png' })
  await app.button('Stage all').click()
  await app.changes.expectFiles('Staged', ['.vimrc'])
  expect(repo.git('ls-files')).toBe('.vimrc\n')

  await app.button('Show untracked').click()
  await app.changes.expectFiles('Untracked', ['.history', 'Documents/letter.txt'])
  await app.page.screenshot({ path: '/tmp/setup-2.png' })
  await app.changes.pathspec.fill('.history')
  await expect(app.command.bar).toContainText('git add -- .history')
  await app.command.run()
  await expect.poll(() => repo.git('ls-files')).toBe('.history\n.vimrc\n')
})

test('a submodule is listed as its ignore setting says, and Discard leads to its update', async ({ repo, app }) => {
  const [dirty, moved] = ['dirty', 'moved'].map((name) => repo.addSubmodule(name, { x: 'a' }))
  repo.git('config', 'submodule.dirty.ignore', 'dirty')
  repo.git('commit', '-qm', 'Base')
  dirty.write({ x: 'b' })
  moved.commit({ x: 'b' })
  await app.start()
  await app.changes.expectFiles('Unstaged', ['moved'])
  await app.command.chooseVerb('Discard')
  await expect(app.command.bar).toContainText('Update takes moved back')
  await expect(app.button('Update the submodule')).toBeVisible()
})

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

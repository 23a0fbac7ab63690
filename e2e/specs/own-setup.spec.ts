// The user's own set-up of Git.
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { chmodSync, renameSync } from 'node:fs'
import { CLI } from '../../main/testing/cli'
import { TestRepo } from '../../main/testing/repo'
import { expect, test } from '../fixtures'

test('two Git folders on one working tree get a tab each, with their own trust, and open again', async ({
  repo,
  app,
}) => {
  for (const name of ['vimrc', 'profile']) {
    TestRepo.create(repo.root).write({ [name]: 'a' })
    repo.git('config', 'status.showUntrackedFiles', 'no')
    repo.git('add', name)
    repo.git('commit', '-qm', 'Base')
    if (name === 'profile') repo.git('config', 'core.fsmonitor', 'false; true')
    renameSync(repo.path('.git'), repo.path(`${name}.git`))
  }
  const git = (...args: string[]) => repo.git('--git-dir=vimrc.git', ...args)
  await app.start(null, { GIT_DIR: `${repo.root}/vimrc.git`, GIT_WORK_TREE: repo.root })
  await expect(app.page.getByText('No changes').first()).toBeVisible()
  repo.write({ vimrc: 'b', profile: 'b' })
  await app.changes.expectFiles('Unstaged', ['vimrc'])
  await app.changes.pathspec.fill('vimrc')
  await app.command.run()
  await expect.poll(() => git('diff', '--cached', '--name-only')).toBe('vimrc\n')
  await app.changes.expectFiles('Staged', ['vimrc'])
  git('commit', '-qm', 'From a terminal')
  await expect(app.page.getByText('No changes').first()).toBeVisible()

  const args = [CLI, '--git-dir', 'profile.git', '--work-tree', '.', `--user-data-dir=${app.userData}`]
  await once(spawn(process.execPath, args, { cwd: repo.root, stdio: 'ignore' }), 'exit')
  await expect(app.page.getByRole('heading', { name: 'Do you trust “profile.git”?' })).toBeVisible()
  await app.page.getByRole('button', { name: /^Trust/ }).click()
  await app.changes.expectFiles('Unstaged', ['profile'])
  await app.restart(null)
  await app.changes.expectFiles('Unstaged', ['profile'])
  repo.write({ vimrc: 'c' })
  await app.page.getByRole('navigation', { name: 'Open repositories' }).getByText('vimrc.git').click()
  await app.changes.expectFiles('Unstaged', ['vimrc'])
})

test('Stage all leaves the untracked files that the status hides, and a button shows them', async ({ repo, app }) => {
  repo.commit({ '.vimrc': 'a' })
  repo.git('config', 'status.showUntrackedFiles', 'no')
  repo.write({ '.vimrc': 'b', 'Documents/letter.txt': 'Dear reader', '.history': 'ls' })
  await app.start()
  await app.changes.expectFiles('Unstaged', ['.vimrc'])
  await expect(app.command.bar).toContainText('git add -u')
  await app.button('Stage all').click()
  await app.changes.expectFiles('Staged', ['.vimrc'])
  expect(repo.git('ls-files')).toBe('.vimrc\n')

  await app.button('Show untracked files').click()
  await app.changes.expectFiles('Untracked', ['.history', 'Documents/letter.txt'])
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

test("a hook finds a tool that only the login shell's files put on the PATH", async ({ repo, app, scratch }) => {
  test.skip(process.platform !== 'linux', 'macOS asks the shell only when started from the Finder.')
  const home = new TestRepo(scratch)
  home.write({ 'tools/tidy-check': '#!/bin/sh\n', '.profile': 'export PATH="$HOME/tools:$PATH"' })
  chmodSync(home.path('tools/tidy-check'), 0o755)
  repo.hook('pre-commit', 'tidy-check')
  repo.stage({ a: 'a' })
  await app.start(repo.root, { HOME: scratch, SHELL: '/bin/bash' })
  await app.changes.commit('Tidy')
  await expect.poll(() => repo.tryGit(['log', '--format=%s']).stdout).toBe('Tidy\n')
})

test('Publish pushes the branch, though a tag has its name', async ({ repo, app, scratch }) => {
  repo.commit({ a: 'a' })
  repo.git('init', '-q', '--bare', `${scratch}/remote.git`)
  repo.git('remote', 'add', 'origin', `${scratch}/remote.git`)
  repo.git('tag', 'v2')
  repo.git('switch', '-qc', 'v2')
  await app.start()
  await app.page.getByRole('button', { name: /^Publish/ }).click()
  await app.command.run('git push -u --progress origin refs/heads/v2')
  await expect.poll(() => repo.tryGit(['config', 'branch.v2.merge']).stdout).toBe('refs/heads/v2\n')
})

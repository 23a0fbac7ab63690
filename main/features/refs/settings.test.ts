import { expect } from 'vitest'
import { installedVersion } from '../../git/backend'
import { isBefore } from '../../../shared/util/git-version'
import { planOf, run, test } from '../../testing/fixtures'
import { open } from '../../testing/timeline'

test('branches and tags are listed in the order of branch.sort and tag.sort', async ({ repo }) => {
  repo.commit({ a: 'a' })
  for (const name of ['v9', 'v10', 'alpha']) for (const kind of ['branch', 'tag']) repo.git(kind, name)
  repo.git('config', 'branch.sort', '-refname')
  repo.git('config', 'tag.sort', 'refname')
  const { branches, tags } = await (await open(repo)).engine.refListing('')
  for (const [kind, refs] of Object.entries({ branch: branches, tag: tags }))
    expect(refs.map(({ fullName }) => `${fullName}\n`).join('')).toBe(repo.git(kind, '--format=%(refname)'))
})

test('a name is suggested in full only if two refs have it', async ({ repo }) => {
  repo.commit({ a: 'a' })
  for (const kind of ['branch', 'tag']) repo.git(kind, 'v2')
  expect(await (await open(repo)).engine.revisionNames()).toEqual(['main', 'refs/heads/v2', 'refs/tags/v2'])
})

test('a pull merges the remote-tracking branch, and not a branch of the same name', async ({ repo, scratch }) => {
  repo.commit({ a: 'a' })
  const clone = repo.cloneTo(`${scratch}/clone`)
  clone.git('branch', 'origin/main')
  repo.commit({ a: 'b' })
  clone.git('fetch', '-q')
  expect(await (await open(clone)).engine.upstreamChoices()).toEqual(['refs/remotes/origin/main'])
  await run(clone, 'git pull origin main')
  expect(clone.read('a')).toBe('b')
})

test('a pull with submodule.recurse updates the submodules', async ({ repo, scratch }) => {
  const inner = repo.addSubmodule('lib', { x: 'a' })
  repo.git('commit', '-qm', 'Base')
  const clone = repo.cloneTo(`${scratch}/clone`)
  clone.git('config', 'submodule.lib.url', inner.root)
  clone.git('submodule', '-q', 'update')
  clone.git('config', 'submodule.recurse', 'true')
  inner.commit({ x: 'b' })
  repo.git('commit', '-qam', 'Move it')
  await run(clone, (await planOf(clone, 'git pull')).askRemote.action)
  expect(clone.read('lib/x')).toBe('b')
})

test('pull.autoStash counts from the Git that knows it', async ({ repo, scratch }) => {
  repo.commit({ a: 'a' })
  const clone = repo.cloneTo(`${scratch}/clone`)
  clone.git('config', 'pull.autoStash', 'true')
  const { shell } = await planOf(clone, 'git pull')
  expect(shell.includes('--autostash')).toBe(!isBefore(installedVersion(), 2, 51))
})

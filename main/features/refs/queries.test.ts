import { expect } from 'vitest'
import { holderOf } from '../../../shared/features/refs/listing'
import { Repository } from '../../session/repository'
import { test } from '../../testing/fixtures'
import { TestRepo } from '../../testing/repo'

const engineOf = async ({ root }) => (await Repository.openHere(root)).engine
const listingOf = async (repo) => (await engineOf(repo)).refListing('')
const oidOf = (repo, revision) => repo.git('rev-parse', revision).trim()

function track(repo, branch, remote = 'origin') {
  repo.git('config', `remote.${remote}.url`, '/nowhere')
  repo.git('config', `remote.${remote}.fetch`, `+refs/heads/*:refs/remotes/${remote}/*`)
  repo.git('update-ref', `refs/remotes/${remote}/${branch}`, branch)
  repo.git('branch', '-q', '-u', `${remote}/${branch}`, branch)
}

test('a repository without commits has nothing to list', async ({ repo }) => {
  expect(await listingOf(repo)).toMatchObject({ branches: [], stashes: [], worktrees: [{ oid: null, branch: 'main' }] })
  expect(await (await engineOf(repo)).reflogLength('HEAD')).toBe(0)
})

test('branches report how they compare with their upstreams, whatever the config', async ({ repo }) => {
  repo.commit({ a: '1' })
  repo.git('branch', 'left')
  track(repo, 'left')
  repo.git('update-ref', '-d', 'refs/remotes/origin/left')
  repo.commit({ a: '2' })
  track(repo, 'main', 'team/shared')
  repo.git('symbolic-ref', 'refs/remotes/team/shared/HEAD', 'refs/remotes/team/shared/main')
  repo.git('reset', '-q', '--hard', 'HEAD~')
  repo.commit({ a: '3' })
  repo.commit({ a: '4' })
  repo.git('config', 'color.ui', 'always')
  const { branches, remotes, remoteBranches } = await listingOf(repo)
  expect(branches.map(({ upstream }) => upstream)).toEqual([
    { name: 'origin/left', fullName: 'refs/remotes/origin/left', ahead: 0, behind: 0, isGone: true },
    { name: 'team/shared/main', fullName: 'refs/remotes/team/shared/main', ahead: 2, behind: 1, isGone: false },
  ])
  expect(remotes).toEqual(['origin', 'team/shared'])
  expect(remoteBranches).toMatchObject([{ name: 'team/shared/main', remote: 'team/shared' }])
})

test("each ref's revision leads Git to that ref, though names clash", async ({ repo }) => {
  repo.commit({ a: '1' })
  repo.git('tag', '-m', 'Annotated', 'v9')
  repo.git('update-ref', 'refs/heads/--all', 'HEAD')
  repo.commit({ a: '2' })
  repo.git('branch', 'v9')
  repo.git('tag', 'v10')
  const { branches, tags } = await listingOf(repo)
  expect(tags.map(({ name }) => name)).toEqual(['v10', 'v9'])
  for (const { revision, oid } of [...branches, ...tags]) expect(oidOf(repo, `${revision}^{commit}`)).toBe(oid)
})

test('a ref whose commit is missing does not hide the others', async ({ repo }) => {
  repo.commit({ a: '1' })
  repo.write({ '.git/refs/tags/broken': `${'1'.repeat(40)}\n` })
  expect((await listingOf(repo)).branches).toMatchObject([{ name: 'main' }])
})

test('the listing is sent again only if something in it has changed', async ({ repo }) => {
  repo.commit({ a: '1' })
  for (const content of ['first', 'second']) {
    repo.write({ a: content, ...(content === 'first' && { untracked: content }) })
    repo.git('stash', '-q', '-u', '-m', content)
  }
  const engine = await engineOf(repo)
  const before = await engine.refListing('')
  expect(before.stashes).toMatchObject([
    { name: 'stash@{0}', message: 'On main: second' },
    { name: 'stash@{1}', untracked: oidOf(repo, 'stash@{1}^3') },
  ])
  repo.write({ a: 'edited' })
  await engine.refresh()
  expect(await engine.refListing(before.digest)).toBeNull()
  // Neither of these moves a ref.
  repo.git('stash', 'drop', '-q', 'stash@{1}')
  await engine.refresh()
  const dropped = await engine.refListing(before.digest)
  expect(dropped.stashes).toHaveLength(1)
  repo.git('remote', 'add', 'origin', '/nowhere')
  await engine.refresh()
  expect((await engine.refListing(dropped.digest)).remotes).toEqual(['origin'])
})

test('worktrees are listed from any of them, each with its branch', async ({ repo }) => {
  repo.commit({ '.gitignore': 'trees\n' })
  repo.git('worktree', 'add', '-q', '-b', 'held', 'trees/one é')
  repo.git('worktree', 'add', '-q', '--detach', 'trees/two')
  repo.write({ 'trees/two': null })
  const listing = await listingOf({ root: `${repo.root}/trees/one é` })
  expect(listing.worktrees).toMatchObject([
    { path: repo.root, isMain: true, isCurrent: false },
    { branch: 'held', isCurrent: true, isMissing: false },
    { branch: null, isMissing: true },
  ])
  expect(listing.branches.map((ref) => holderOf(listing, ref)?.path)).toEqual([undefined, repo.root])
})

test('submodules report their state, and a submodule’s own branch does not count as checked out elsewhere', async ({
  repo,
}) => {
  const [moved] = ['moved', 'off', 'same'].map((name) => repo.addSubmodule(name, { a: name }))
  repo.commit({})
  moved.commit({ a: 'later' })
  repo.git('submodule', '-q', 'deinit', '-f', 'off')
  const states = async () => (await listingOf(repo)).submodules.map(({ state }) => state)
  expect(await states()).toEqual(['moved', 'unregistered', 'current'])
  repo.git('submodule', '-q', 'init')
  expect(await states()).toEqual(['moved', 'empty', 'current'])
  expect((await listingOf(moved)).worktrees).toMatchObject([{ path: moved.root, isCurrent: true }])
})

test('the reflog is paged, and marks the commits that are lost', async ({ repo }) => {
  const own = TestRepo.create(`${repo.root}/sha256`, '--object-format=sha256')
  for (const subject of ['One', 'Two', 'Three']) own.commit({ a: subject }, subject)
  own.git('reset', '-q', '--hard', 'HEAD~')
  own.git('config', 'log.date', 'relative')
  own.git('config', 'log.showSignature', 'true')
  const engine = await engineOf(own)
  expect(await engine.reflogLength('HEAD')).toBe(4)
  const entries = await engine.reflogEntries('refs/heads/main', 1, 2)
  expect(entries).toMatchObject([
    { name: 'main@{1}', oid: oidOf(own, 'main@{1}'), message: 'commit: Three', isUnreached: true },
    { name: 'main@{2}', subject: 'Two', parents: [oidOf(own, 'HEAD~')], isUnreached: false },
  ])
  expect(entries[0].time).toBe(Number(own.git('log', '-1', '--format=%ct', 'main@{1}')))
})

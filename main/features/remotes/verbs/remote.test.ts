import { expect } from 'vitest'
import { planOf, run, step } from '../../../testing/fixtures'
import { PASSWORD, filesHolding } from '../../../testing/remotes/git-server'
import { test } from '../../../testing/remotes/fixtures'

const observe = (repo) => [
  repo.git('config', '--local', '--list').split('\n').sort(),
  repo.git('for-each-ref', '--format=%(refname) %(objectname) %(symref)'),
]

test.for([
  'add -t main other ../other.git',
  'rename origin hub',
  'remove origin',
  'rm origin',
  'set-url --push origin ../b.git',
])('git remote %s is previewed, undone and redone', async (words, { repo }) => {
  repo.git('remote', 'set-head', 'origin', 'main')
  repo.git('config', 'remote.pushDefault', 'origin')
  const before = observe(repo)
  expect(await planOf(repo, `git remote ${words}`)).toMatchObject({ refusal: null, idle: false, changes: [] })
  expect(observe(repo)).toEqual(before)
  expect((await run(repo, `git remote ${words}`)).entry).toMatchObject({ outcome: 'done', undo: 'available' })
  const after = observe(repo)
  expect(after).not.toEqual(before)
  await step(repo, 'undo')
  expect(observe(repo)).toEqual(before)
  await step(repo, 'redo')
  expect(observe(repo)).toEqual(after)
})

test('what Git would refuse is refused', async ({ repo }) => {
  for (const words of ['add origin x', 'add a..b x', 'add x', 'rename nope x', 'remove nope', 'set-url nope x']) {
    expect((await planOf(repo, `git remote ${words}`)).refusal, words).not.toBeNull()
    expect(repo.tryGit(['remote', ...words.split(' ')]).status, words).not.toBe(0)
  }
})

test('a prune forgets what is gone, and never your own tags', async ({ repo }) => {
  repo.git('update-ref', 'refs/remotes/origin/gone', 'HEAD')
  await run(repo, 'git remote prune origin')
  expect(repo.git('branch', '-r')).not.toContain('gone')
  repo.git('config', '--add', 'remote.origin.fetch', 'refs/tags/*:refs/tags/*')
  expect((await planOf(repo, 'git remote prune origin')).askRemote).not.toBe(null)
})

test('a secret cannot be put into a URL, and taking one out leaves no copy', async ({ repo }) => {
  const url = `https://ada:${PASSWORD}@example.test/x.git`
  for (const words of ['add other', 'set-url origin']) {
    const result = await run(repo, `git remote ${words} ${url}`)
    expect(result.kind).toBe('refused')
    expect(JSON.stringify(result)).not.toContain(PASSWORD)
  }
  repo.git('remote', 'set-url', 'origin', url)
  const line = 'git remote set-url origin https://example.test/x.git'
  expect((await planOf(repo, line)).advice[0].message).toContain('cannot be undone')
  expect((await run(repo, line)).entry).toMatchObject({ outcome: 'done', undo: 'none' })
  expect(filesHolding(PASSWORD, repo.root)).toEqual([])
})

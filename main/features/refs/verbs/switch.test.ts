import { readdirSync } from 'node:fs'
import { expect } from 'vitest'
import { actionOf } from '../../../../shared/model/action'
import { planOf, run, runBothWays, step, test } from '../../../testing/fixtures'
import { everyByte } from '../../../testing/observe'
import { TestRepo } from '../../../testing/repo'

const lines = (first: string, last: string) => `${first}\n2\n3\n4\n5\n${last}\n`

test('a switch lists what changes, which edits are kept and which are in the way, and offers options', async ({
  repo,
}) => {
  repo.commit({ shared: lines('1', '6'), apart: 'old', gone: 'x' })
  repo.branchOff('topic', { shared: lines('topic', '6'), gone: null, fresh: 'new' })
  repo.write({ apart: 'edited' })
  expect(await planOf(repo, 'git switch topic')).toMatchObject({
    changes: ['apart - -', 'fresh add add', 'gone delete delete', 'shared modify modify'],
    remarks: { apart: 'Your edit is kept' },
    destructive: false,
    needsReview: false,
    changesMuch: true,
  })

  repo.write({ shared: lines('1', 'mine') })
  const blocked = await planOf(repo, 'git switch topic')
  expect(blocked.remarks).toEqual({ shared: 'In the way' })
  const [merge, discard, stash] = blocked.offers
  expect(await planOf(repo, discard.action)).toMatchObject({
    shell: 'git switch --discard-changes topic',
    destructive: true,
  })
  expect([(await planOf(repo, stash.action)).shell, stash.then.verb]).toEqual(['git stash push', 'switch'])

  repo.write({ fresh: 'untracked' })
  expect(Object.keys((await planOf(repo, 'git switch topic')).remarks)).toEqual(['fresh', 'shared'])
  repo.write({ fresh: null })
  await runBothWays(repo, merge.action)
  expect(repo.read('shared')).toBe(lines('topic', 'mine'))
})

test('an ignored file that a switch overwrites is warned of, and undo brings it back', async ({ repo }) => {
  repo.commit({ a: 'a' })
  repo.branchOff('topic', { 'local.env': 'committed' })
  repo.write({ '.git/info/exclude': '*.env', 'local.env': 'my keys' })
  const plan = await planOf(repo, 'git switch topic')
  expect(plan).toMatchObject({ changes: ['local.env add modify'], destructive: true })
  expect(plan.advice[0].message).toContain('local.env, which Git does not track')
  await runBothWays(repo, 'git switch topic')
})

test('leaving a detached HEAD offers to keep its commits, and undo finds them after a gc', async ({ repo }) => {
  repo.commit({ a: 'a' })
  repo.git('switch', '-qd')
  repo.commit({ b: 'b' }, 'An experiment')
  const { advice, offers } = await planOf(repo, 'git switch main')
  expect(advice[0].message).toMatch(/1 commit on no branch: \w{7} An experiment/)
  await run(repo, 'git switch main')
  repo.collectGarbage()
  await step(repo, 'undo')
  expect(repo.subjects()[0]).toBe('An experiment')
  await run(repo, offers[0].action)
  expect((await planOf(repo, offers[0].then)).advice).toEqual([])
})

test('a branch is guessed from a remote, as checkout.defaultRemote says', async ({ repo, scratch }) => {
  repo.commit({ a: 'a' })
  repo.branchOff('topic', { b: 'b' })
  const clone = repo.cloneTo(`${scratch}/clone`)
  clone.git('remote', 'add', '-f', 'mirror', repo.root)
  expect((await planOf(clone, 'git checkout topic')).refusal.nextStep).toContain('checkout.defaultRemote')
  clone.git('config', 'checkout.defaultRemote', 'mirror')
  expect((await planOf(clone, 'git checkout topic')).moves).toContain('Makes topic follow mirror/topic')
  await runBothWays(clone, { ...actionOf('switch', { create: 'mine', track: true }, 'origin/topic'), classic: true })
  expect(clone.git('config', 'branch.mine.remote')).toBe('origin\n')
})

test('a branch that is checked out in another worktree is refused with that worktree’s path, from either side', async ({
  repo,
  scratch,
}) => {
  repo.commit({ a: 'a' })
  repo.git('worktree', 'add', '-q', '-b', 'topic', `${scratch}/other`)
  const { refusal, offers } = await planOf(repo, 'git switch topic')
  expect(refusal.message).toContain(`${scratch}/other`)
  expect((await planOf(repo, offers[0].action)).shell).toBe('git switch --detach topic')
  const other = new TestRepo(`${scratch}/other`)
  expect((await planOf(other, 'git switch main')).refusal.message).toContain(`'${repo.root}'`)
  await runBothWays(repo, 'git branch -m topic renamed', { see: () => other.git('status', '-sb') })
})

test('a preview runs no hook and changes no byte, and a name is never an option', async ({ repo, scratch }) => {
  repo.commit({ a: 'a' })
  repo.branchOff('topic', { b: 'b' })
  for (const hook of ['post-checkout', 'reference-transaction', 'post-index-change'])
    repo.hook(hook, `touch ${scratch}/ran`)
  const before = everyByte(repo)
  expect((await planOf(repo, 'git switch topic')).changes).toEqual(['b add add'])
  expect(everyByte(repo)).toEqual(before)
  expect(readdirSync(scratch)).toEqual([])
  expect((await planOf(repo, actionOf('switch', {}, '--discard-changes'))).refusal.message).toContain(
    'start with a dash',
  )
})

test('a deleted branch comes back with its upstream and its log', async ({ repo }) => {
  repo.commit({ a: 'a' })
  repo.branchOff('topic', { b: 'b' })
  repo.git('branch', '-qu', 'main', 'topic')
  const { offers } = await planOf(repo, 'git branch -d topic')
  const see = () => [repo.tryGit(['reflog', 'topic']).stdout, repo.tryGit(['config', 'branch.topic.merge']).stdout]
  const before = see()
  await run(repo, offers[0].action)
  repo.collectGarbage()
  await step(repo, 'undo')
  expect(see()).toEqual(before)
  expect(repo.git('fsck', '--no-dangling')).toBe('')
})

test('undo does not delete the checked-out branch, nor change another branch’s files without consent', async ({
  repo,
}) => {
  repo.commit({ a: 'a' })
  repo.branchOff('topic', { b: 'b' })
  await run(repo, 'git merge topic')
  await run(repo, 'git branch later')
  repo.git('switch', '-q', 'later')
  await expect(step(repo, 'undo')).rejects.toThrow('later is checked out now')
  repo.git('switch', '-q', 'topic')
  await step(repo, 'undo')
  expect(await step(repo, 'undo')).toMatchObject({
    kind: 'needs-consent',
    preview: { risks: [expect.stringContaining('you are on topic')] },
  })
})

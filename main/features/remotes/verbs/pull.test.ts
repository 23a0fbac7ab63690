import { expect } from 'vitest'
import { actionOf } from '../../../../shared/model/action'
import { pathlight } from '../../../testing/cli'
import { planOf, run, runBothWays, step, test } from '../../../testing/fixtures'
import { everyByte } from '../../../testing/observe'

test('a pull that fetches something new stops at the new plan', async ({ repo, scratch }) => {
  repo.commit({ a: 'a' })
  const clone = repo.cloneTo(`${scratch}/clone`)
  repo.commit({ b: 'b' })
  const plan = await planOf(clone, 'git pull')
  expect(plan.shell).toMatch(/^git fetch .*origin && git merge --ff-only origin\/main$/)
  const { kind, next } = await run(clone, 'git pull', { fingerprint: plan.fingerprint })
  expect([kind, clone.exists('b')]).toEqual(['stale', false])
  expect((await planOf(clone, next)).changes).toEqual(['b add add'])
  expect((await planOf(clone, 'git pull')).changes).toEqual(['b add add'])
  await runBothWays(clone, 'git pull')
})

test('diverged branches are joined as the options and settings say, or not at all', async ({ repo, scratch }) => {
  repo.commit({ a: 'a' }, 'Base')
  const clone = repo.cloneTo(`${scratch}/clone`)
  repo.commit({ b: 'b' }, 'Theirs')
  clone.commit({ c: 'c' }, 'Mine')
  clone.git('fetch', '-q')
  const { refusal, offers } = await planOf(clone, 'git pull')
  expect([refusal.message, offers.map(({ label }) => label)]).toEqual([
    expect.stringContaining('diverged'),
    ['Merge', 'Rebase'],
  ])
  clone.git('config', 'pull.rebase', 'true')
  await runBothWays(clone, 'git pull')
  expect(clone.subjects()).toEqual(['Mine', 'Theirs', 'Base'])
  await step(clone, 'undo')
  await run(clone, 'git pull --no-rebase origin main')
  expect(clone.subjects()[0]).toMatch(/^Merge/)
  const withSecret = await planOf(clone, actionOf('pull', {}, 'https://me:hunter2@localhost/x', 'main'))
  expect([withSecret.refusal.kind, JSON.stringify(withSecret).includes('hunter2')]).toEqual(['rejected', false])
  clone.git('switch', '-qc', 'alone')
  expect((await planOf(clone, 'git pull')).refusal.message).toContain('alone follows no branch')
})

test('the command line previews a pull with what the remote has now, and runs it whole', async ({ repo, scratch }) => {
  repo.commit({ a: 'a' })
  const clone = repo.cloneTo(`${scratch}/clone`)
  clone.git('remote', 'set-url', 'origin', `../../${repo.root.split('/').at(-1)}`)
  repo.commit({ b: 'b' })
  const before = everyByte(clone)
  const changes = [{ path: 'b', index: 'add', worktree: 'add' }]
  expect(pathlight(clone, ['preview', '--json', 'git', 'pull']).json.changes).toEqual(changes)
  expect(everyByte(clone)).toEqual(before)
  expect(pathlight(clone, ['run', '--json', 'git', 'pull'])).toMatchObject({
    status: 0,
    json: { changes, outcome: 'done' },
  })
  expect(pathlight(clone, ['undo']).status).toBe(0)
  expect(clone.exists('b')).toBe(false)
})

test('the command line names conflicts, and ends with 1 when it stops at them', ({ repo }) => {
  repo.conflict('file')
  repo.git('merge', '--abort')
  expect(pathlight(repo, ['preview', '--json', 'git', 'merge', 'topic'])).toMatchObject({
    status: 0,
    json: { conflicts: ['file'], moves: ['Leaves the merge in progress'] },
  })
  expect(pathlight(repo, ['run', '--json', 'git', 'merge', 'topic'])).toMatchObject({
    status: 1,
    json: { outcome: 'halted', undoable: true },
  })
  expect(pathlight(repo, ['preview', 'git', 'switch', 'nowhere'])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('Git would refuse'),
  })
})

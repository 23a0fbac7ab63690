import { expect } from 'vitest'
import { actionOf } from '../../../../shared/model/action'
import { planOf, run, runBothWays, step, test } from '../../../testing/fixtures'
import { everyByte, observe } from '../../../testing/observe'
import { TestRepo } from '../../../testing/repo'

test('a worktree is added, moved, removed and pruned, and each can be undone', async ({ repo, scratch }) => {
  repo.commit({ a: 'a', 'dir/b': 'b', '.gitignore': '*.log' })
  const outside = new TestRepo(scratch)
  const see = () => [everyByte(outside), repo.git('worktree', 'list', '--porcelain'), repo.git('branch')]
  expect((await planOf(repo, `git worktree add ${scratch}/deep/topic`)).moves[0]).toContain('Creates the branch topic')
  await runBothWays(repo, `git worktree add ${scratch}/deep/topic`, { see })
  expect((await planOf(repo, `git worktree add ${scratch}/deep`)).refusal.message).toContain('already exists')
  expect((await planOf(repo, `git worktree add ${scratch}/again topic`)).refusal.message).toContain('already')
  await runBothWays(repo, `git worktree move ${scratch}/deep/topic ${scratch}/moved`, { see })

  outside.write({ 'moved/a': 'edited', 'moved/notes.log': 'ignored' })
  const { offers } = await planOf(repo, `git worktree remove ${scratch}/moved`)
  expect((await planOf(repo, offers[0].action)).advice[0].message).toContain('a and notes.log')
  await runBothWays(repo, offers[0].action, { see })
  await step(repo, 'undo')
  expect(new TestRepo(`${scratch}/moved`).status()).toEqual([' M a'])
  outside.write({ moved: null })
  await runBothWays(repo, 'git worktree prune', { see })
})

function withSubmodule(repo: TestRepo, scratch: string) {
  const library = TestRepo.create(`${scratch}/library`)
  library.commit({ 'lib.c': 'one' })
  repo.git('submodule', '-q', 'add', library.root, 'lib[1]')
  repo.commit({})
  library.commit({ 'lib.c': 'two', 'new.c': 'new' })
  repo.git('switch', '-qc', 'newer')
  repo.git('-C', 'lib[1]', 'pull', '-q')
  repo.commit({})
  repo.git('switch', '-q', '--recurse-submodules', 'main')
}

test('submodules are set up, cloned and updated, and each can be undone', async ({ repo, scratch }) => {
  withSubmodule(repo, scratch)
  const clone = repo.cloneTo(`${scratch}/clone`)
  const see = () => observe(clone, ['lib[1]'])
  await runBothWays(clone, 'git submodule init', { see })
  await step(clone, 'undo')
  expect((await planOf(clone, 'git submodule update')).idle).toBe(true)
  await runBothWays(clone, actionOf('submodule update', { init: true }, 'lib[1]'), { see })
  expect(clone.read('lib[1]/lib.c')).toBe('one')

  expect((await planOf(clone, 'git switch newer')).advice[0].message).toContain('until git submodule update')
  await run(clone, 'git switch newer')
  const inside = ['lib[1]/lib.c modify modify', 'lib[1]/new.c add add']
  expect((await planOf(clone, 'git submodule update')).changes).toEqual(inside)
  await runBothWays(clone, 'git submodule update', { see })
  clone.write({ 'lib[1]/lib.c': 'edited' })
  expect((await planOf(clone, 'git switch --recurse-submodules main')).refusal.message).toMatch(
    /^In lib\[1\]\/: .*lib\.c/,
  )
  clone.write({ 'lib[1]/lib.c': 'two' })
  clone.git('-C', 'lib[1]', 'status')
  await runBothWays(clone, 'git switch --recurse-submodules main', { see })
  expect(clone.read('lib[1]/lib.c')).toBe('one')
})

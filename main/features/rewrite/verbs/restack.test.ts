import { join } from 'node:path'
import { describe, expect } from 'vitest'
import { actionOf } from '../../../../shared/model/action'
import { planOf, run, runBothWays, test } from '../../../testing/fixtures'
import type { TestRepo } from '../../../testing/repo'
import { commitEach, histories, liesOn, squashIn, stackUp } from '../../../testing/stacks'

const restack = (branch: string | null, ...base: string[]) => ({ ...actionOf('restack', {}, ...base), branch })
const withoutIds = (texts: string[]) => texts.map((text) => text.replace(/ [0-9a-f]{7}\b/g, ''))
const adviceOf = ({ advice }) => withoutIds(advice.map(({ message }) => message))

/** main <- a <- b <- c, and a branch that is no part of it. Then does `work` on the branch `on`, and goes to c. */
function build(repo: TestRepo, on: string, work: () => unknown) {
  commitEach(repo, 'base')
  repo.branchOff('apart', { apart: '' })
  stackUp(repo, { a: ['a1', 'a2'], b: ['b1'], c: ['c1'] })
  repo.git('switch', '-q', on)
  work()
  repo.git('switch', '-q', 'c')
}

describe('on a base that has moved', () => {
  test('the whole stack follows, from any of its branches, with local changes kept', async ({ repo }) => {
    build(repo, 'main', () => commitEach(repo, 'later'))
    repo.git('switch', '-q', 'b')
    repo.stage({ base: 'staged\n' })
    repo.write({ a1: 'edited\n' })
    await runBothWays(repo, restack('a'))
    expect(histories(repo)).toMatchObject({ a: 'base later a1 a2', c: 'base later a1 a2 b1 c1', apart: 'base apart 1' })
    expect([liesOn(repo, 'c', 'b'), liesOn(repo, 'b', 'a'), repo.git('branch', '--show-current')]).toEqual([
      true,
      true,
      'b\n',
    ])
    expect(repo.status()).toEqual([' M a1', 'M  base'])
    expect(await planOf(repo, restack('a'))).toMatchObject({
      idle: true,
      advice: [{ message: 'No branch has to move to be on main.' }],
    })
  })

  test('every branch follows the fetched default branch, but one with a merge or another worktree', async ({
    repo,
    scratch,
  }) => {
    build(repo, 'main', () => {
      repo.branchOff('held', { held: '' })
      stackUp(repo, { merging: ['m1'] })
      repo.git('merge', '-q', '-m', 'Merge', 'apart')
      repo.git('switch', '-q', '--detach', 'main')
      commitEach(repo, 'fetched')
      repo.git('update-ref', 'refs/remotes/origin/main', 'HEAD')
    })
    repo.git('switch', '-q', 'main')
    repo.git('worktree', 'add', '-q', join(scratch, 'other'), 'held')
    expect(adviceOf(await planOf(repo, restack('main')))).toEqual([
      'The branch merging is not restacked: it has the merge "Merge".',
      expect.stringMatching(/^The branch held stays on the old commits: the worktree/),
    ])
    expect((await planOf(repo, restack('merging'))).refusal.message).toBe(
      'merging cannot be restacked: it has the merge "Merge".',
    )
    await runBothWays(repo, restack(null))
    expect(histories(repo)).toMatchObject({
      main: 'base',
      apart: 'base fetched apart 1',
      c: 'base fetched a1 a2 b1 c1',
      held: 'base held 1',
    })
  })

  test('what was squash-merged or copied is dropped, and the plan says what is left', async ({ repo }) => {
    build(repo, 'c', () => commitEach(repo, 'c2', 'c3'))
    repo.git('switch', '-q', 'main')
    squashIn(repo, 'main..a', 'A')
    squashIn(repo, 'a..b', 'B')
    repo.commit({ a1: 'changed since\n' }, 'later')
    repo.git('cherry-pick', 'c~')
    repo.git('switch', '-q', 'c')
    const plan = await planOf(repo, restack('c'))
    expect(withoutIds(plan.moves.slice(0, 4))).toEqual([
      'Drops 3 commits whose work main has: "a1", "a2" and "b1"',
      'Drops 1 commit that main has a copy of: "c2"',
      'Empties a, which ends up at main. Squash-merged into main as',
      'Empties b, which ends up at main. Squash-merged into main as',
    ])
    await runBothWays(repo, restack('c'))
    expect(histories(repo)).toMatchObject({
      a: 'base A B later c2',
      b: 'base A B later c2',
      c: 'base A B later c2 c1 c3',
    })
    expect(plan.offers[0].label).toBe('Restack, then delete a and b')
    await run(repo, plan.offers[0].then)
    expect(Object.keys(histories(repo))).toEqual(['apart', 'c', 'main'])
  })

  test('the rest follows if the lowest branch is merged, or squashed and deleted', async ({ repo }) => {
    build(repo, 'main', () => repo.git('merge', '-q', '--no-ff', '-m', 'Merge', 'a'))
    await run(repo, restack('a'))
    expect(histories(repo).c).toBe('base Merge b1 c1')
    repo.git('switch', '-q', 'main')
    squashIn(repo, 'main..b', 'B')
    repo.git('branch', '-D', 'b')
    await run(repo, restack('c'))
    expect(histories(repo).c).toBe('base Merge B c1')
  })

  test('work that the base has reverted is kept', async ({ repo }) => {
    build(repo, 'main', () => {
      commitEach(repo, 'later', 'a1')
      repo.git('revert', '--no-edit', 'HEAD')
    })
    await run(repo, restack('c'))
    expect(repo.subjects().slice(0, 4)).toEqual(['c1', 'b1', 'a2', 'a1'])
  })

  test('a conflict is foretold, and Continue finishes the whole stack', async ({ repo }) => {
    build(repo, 'main', () => repo.commit({ b1: 'theirs\n' }, 'later'))
    expect(adviceOf(await planOf(repo, restack('c')))).toContain('The commit "b1" will conflict in b1.')
    await runBothWays(repo, restack('c'), { outcome: 'halted' })
    repo.stage({ b1: 'resolved\n' })
    await run(repo, 'git rebase --continue')
    expect(histories(repo)).toMatchObject({
      a: 'base later a1 a2',
      b: 'base later a1 a2 b1',
      c: 'base later a1 a2 b1 c1',
    })
  })

  test('another base gets the stack alone, and a bad name changes nothing', async ({ repo }) => {
    commitEach(repo, 'root')
    repo.branchOff('release', { release: '' })
    build(repo, 'main', () => undefined)
    await run(repo, restack('b', 'release'))
    expect(histories(repo)).toMatchObject({
      main: 'root base',
      apart: 'root base apart 1',
      c: 'root release 1 a1 a2 b1 c1',
    })
    expect((await planOf(repo, restack('b', 'nowhere'))).refusal.message).toBe(
      "There is no branch, tag or commit 'nowhere'.",
    )
    expect((await planOf(repo, restack('nowhere'))).refusal.message).toContain("no branch named 'nowhere'")
  })
})

describe('after a branch has changed in a terminal', () => {
  test('its children follow an amend, and a backup stays', async ({ repo }) => {
    build(repo, 'a', () => {
      repo.git('branch', 'backup')
      repo.stage({ a2: 'amended\n' })
      repo.git('commit', '-q', '--amend', '-m', 'A2')
      commitEach(repo, 'a3')
    })
    const plan = await planOf(repo, restack('c'))
    expect(withoutIds(plan.moves.slice(0, 2))).toEqual([
      expect.stringMatching(/^Drops 1 commit that a .*"a2"$/),
      'Puts b back on a, which has moved',
    ])
    expect(adviceOf(plan)).toContain('The branch backup is not restacked: it is where a was before that was rewritten.')
    await runBothWays(repo, restack('c'))
    expect(histories(repo)).toMatchObject({ c: 'base a1 A2 a3 b1 c1', backup: 'base a1 a2' })
    expect([liesOn(repo, 'b', 'a'), repo.read('a2')]).toEqual([true, 'amended\n'])
  })

  test('its children follow a new commit', async ({ repo }) => {
    build(repo, 'a', () => commitEach(repo, 'a3'))
    await run(repo, restack('a'))
    expect([histories(repo).c, liesOn(repo, 'b', 'a')]).toEqual(['base a1 a2 a3 b1 c1', true])
  })

  test('the branches below and above follow a rebase that left them behind', async ({ repo }) => {
    build(repo, 'main', () => {
      commitEach(repo, 'later')
      repo.git('rebase', '-q', 'main', 'b')
    })
    const rebased = repo.git('rev-parse', 'b')
    await run(repo, restack('c'))
    expect(histories(repo)).toMatchObject({ a: 'base later a1 a2', c: 'base later a1 a2 b1 c1' })
    expect([repo.git('rev-parse', 'b'), liesOn(repo, 'b', 'a'), liesOn(repo, 'c', 'b')]).toEqual([rebased, true, true])
  })

  test('a commit that it has dropped goes with a warning', async ({ repo }) => {
    build(repo, 'a', () => repo.git('rebase', '-q', '--onto', 'main', 'a~'))
    expect(adviceOf(await planOf(repo, restack('c')))).toEqual(['Drops 1 commit that a no longer has: "a1".'])
    await run(repo, restack('c'))
    expect(histories(repo).c).toBe('base a2 b1 c1')
  })

  test('the stack follows an amended base', async ({ repo }) => {
    commitEach(repo, 'root')
    build(repo, 'main', () => {
      repo.stage({ base: 'amended\n' })
      repo.git('commit', '-q', '--amend', '-m', 'Base')
    })
    await run(repo, restack('c'))
    expect(histories(repo)).toMatchObject({ c: 'root Base a1 a2 b1 c1', apart: 'root base apart 1' })
  })

  test('neither a reset nor a variant takes commits from another branch', async ({ repo }) => {
    build(repo, 'b', () => {
      repo.git('switch', '-qc', 'variant')
      repo.git('commit', '-q', '--amend', '-m', 'Another b1')
      repo.git('switch', '-q', 'a')
      repo.git('reset', '-q', '--hard', 'HEAD~')
    })
    expect((await planOf(repo, restack('c'))).idle).toBe(true)
  })
})

// Undo knows what has happened in a terminal since the action.
import { expect } from 'vitest'
import { run, step, test } from '../testing/fixtures'
import { observe } from '../testing/observe'
import type { TestRepo } from '../testing/repo'

const git = (line: string) => (repo: TestRepo) => repo.git(...line.split(' '))
const commitMore = (repo: TestRepo) => repo.commit({ more: 'more' }, 'More')

/** The action, what happens in a terminal afterwards, and what undo has to say before it asks. */
const ASKS = [
  ['git commit -am Day', git('switch -q other'), /leave 1 commit on no branch: \w+ "Day"/],
  ['git merge topic', git('branch -qD topic'), /leave 1 commit on no branch: \w+ "topic 1"/],
  ['git branch keep topic', git('branch -qD topic'), /on no branch/],
  ['git switch topic', commitMore, /leave their changes on main/],
  ['git switch topic', git('branch -f main topic'), /main has been moved since/],
  ['git switch topic', git('branch -qD main'), /main has been deleted since/],
  ['git switch topic', git('worktree add -q .git/second main'), /main is checked out in .*second/],
  ['git restore a', git('switch -q other'), /done on main, and you are on other/],
  ['git branch -f other topic', git('switch -q other'), /done on main, and you are on other/],
  ['git add a', git('commit -qm Later'), /Later commits have changed a/],
] as const

/** These do not touch what the undo writes. */
const GOES_AHEAD = [
  ['git commit -am Day', git('tag other-work topic')],
  ['git restore a', commitMore],
  ['git branch -D topic', git('switch -q other')],
  ['git reset --hard topic', git('branch -f other topic')],
] as const

async function act(repo: TestRepo, command: string, inTerminal) {
  repo.commit({ a: 'old' })
  repo.git('branch', 'other')
  repo.branchOff('topic', { b: 'topic' })
  repo.write({ a: 'a day of work' })
  expect((await run(repo, command)).entry.undo).toBe('available')
  inTerminal(repo)
}

for (const [command, inTerminal, risk] of ASKS) {
  test(`undo of ${command} asks first: ${risk.source}`, async ({ repo }) => {
    await act(repo, command, inTerminal)
    const before = observe(repo)
    const { kind, preview } = await step(repo, 'undo')
    expect([kind, preview.risks.join('\n'), observe(repo)]).toEqual([
      'needs-consent',
      expect.stringMatching(risk),
      before,
    ])
    await step(repo, 'undo', { overwrite: [...preview.editedSince, ...preview.risks] })
    repo.collectGarbage()
    expect((await step(repo, 'redo')).kind).toBe('stepped')
    expect(observe(repo)).toEqual(before)
    if (/no branch/.test(risk.source)) expect((await step(repo, 'undo')).kind).toBe('needs-consent')
  })
}

for (const [command, inTerminal] of GOES_AHEAD) {
  test(`undo and redo of ${command} run at once after other work`, async ({ repo }) => {
    await act(repo, command, inTerminal)
    for (const direction of ['undo', 'redo'] as const)
      expect(await step(repo, direction)).toMatchObject({ kind: 'stepped', preview: { risks: [], notes: [] } })
  })
}

test('undo says that a commit is already pushed, but not of commits that were pulled', async ({ repo, scratch }) => {
  repo.commit({ a: 'old' })
  repo.git('switch', '-q', '--detach')
  const clone = repo.cloneTo(`${scratch}/clone`, '-b', 'main')
  await run(clone, 'git commit --allow-empty -m Shared')
  expect((await run(clone, 'git push')).entry).toMatchObject({ outcome: 'done', undo: 'none' })
  expect((await step(clone, 'undo')).preview).toMatchObject({
    notes: [expect.stringMatching(/^Already pushed: \w+ "Shared"/)],
    message: 'Shared',
  })
  await run(clone, 'git merge origin/main')
  expect((await step(clone, 'undo')).preview).toMatchObject({ notes: [], message: null })
})

test('after a forced redo, undo asks before it takes older commits off the branch', async ({ repo }) => {
  for (const text of ['one', 'two', 'three']) repo.commit({ a: text }, text)
  await run(repo, 'git commit --allow-empty -m Ours')
  await step(repo, 'undo')
  repo.git('reset', '-q', '--hard', 'HEAD~2')
  await step(repo, 'redo', { overwrite: 'all' })
  expect((await step(repo, 'undo')).preview.risks).toContainEqual(expect.stringContaining('3 commits on no branch'))
})

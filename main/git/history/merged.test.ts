import { expect } from 'vitest'
import { test } from '../../testing/fixtures'
import type { TestRepo } from '../../testing/repo'
import { Git } from '../git'
import { readMerged } from './merged'

/** Twenty numbered lines, with these replaced. */
const text = (edits: Record<number, string> = {}) =>
  Array.from({ length: 20 }, (_, at) => `${edits[at] ?? `line ${at}`}\n`).join('')

const idOf = (repo: TestRepo, revision: string) => repo.git('rev-parse', revision).trim()

async function judge(repo: TestRepo, branch = 'topic') {
  const [merged] = await readMerged(new Git(repo.root), idOf(repo, 'main'), [idOf(repo, branch)])
  return merged
}

function squash(repo: TestRepo, revision = 'topic') {
  repo.git('merge', '-q', '--squash', revision)
  repo.git('commit', '-qm', 'Squashed')
  return idOf(repo, 'HEAD')
}

function onTopic(repo: TestRepo, work: () => void) {
  repo.git('switch', '-q', 'topic')
  work()
  repo.git('switch', '-q', 'main')
}

/** A topic of two commits, and a main that has since changed the same file elsewhere. */
function diverge(repo: TestRepo) {
  repo.commit({ a: text() })
  repo.branchOff('topic', { a: text({ 2: 'two' }) }, { a: text({ 2: 'two', 8: 'eight' }), b: 'new\n' })
  repo.commit({ a: text({ 15: 'main' }) })
}

test('a branch is not merged until the target has its commits', async ({ repo }) => {
  diverge(repo)
  expect(await judge(repo)).toEqual({ how: null, upTo: null, as: null, unmerged: 2, isReverted: false })
  repo.git('merge', '-q', '--no-edit', 'topic')
  expect(await judge(repo)).toMatchObject({ how: 'merged', unmerged: 0 })
})

test('a squash is found after its lines have changed again, and nothing is written', async ({ repo }) => {
  diverge(repo)
  const as = squash(repo)
  repo.commit({ a: text({ 2: 'TWO', 8: 'eight', 15: 'main' }), b: 'newer\n' })
  const objects = repo.git('count-objects')
  expect(await judge(repo)).toEqual({ how: 'squashed', upTo: idOf(repo, 'topic'), as, unmerged: 0, isReverted: false })
  expect(repo.git('count-objects')).toBe(objects)
})

test('copies count up to the first commit that has none', async ({ repo }) => {
  diverge(repo)
  repo.git('cherry-pick', 'topic~')
  expect(await judge(repo)).toMatchObject({ how: null, upTo: idOf(repo, 'topic~'), unmerged: 1 })
  repo.git('cherry-pick', 'topic')
  expect(await judge(repo)).toMatchObject({ how: 'rebased', as: idOf(repo, 'main') })
})

test('commits after a squash are not merged, even if they cancel out', async ({ repo }) => {
  diverge(repo)
  squash(repo)
  const upTo = idOf(repo, 'topic')
  onTopic(repo, () => repo.commit({ c: 'later\n' }))
  expect(await judge(repo)).toMatchObject({ how: null, upTo, unmerged: 1 })
  onTopic(repo, () => repo.commit({ c: null }))
  expect(await judge(repo)).toMatchObject({ how: null, upTo, unmerged: 2 })
})

test('a stack may be squashed in parts', async ({ repo }) => {
  diverge(repo)
  squash(repo)
  onTopic(repo, () => [{ c: '1\n' }, { d: '2\n' }, { e: '3\n' }].forEach((files) => repo.commit(files)))
  repo.commit({ c: '1\n', d: '2\n' })
  expect(await judge(repo)).toMatchObject({ how: null, upTo: idOf(repo, 'topic~'), unmerged: 1 })
})

test('a branch that merged the target, before or after its squash, is found', async ({ repo }) => {
  diverge(repo)
  onTopic(repo, () => repo.git('merge', '-q', '--no-edit', 'main'))
  squash(repo)
  expect(await judge(repo)).toMatchObject({ how: 'squashed' })
  onTopic(repo, () => repo.git('merge', '-q', '--no-edit', 'main'))
  expect(await judge(repo)).toMatchObject({ how: 'squashed', unmerged: 0 })
})

test('a reverted squash is not merged, whatever follows, until it is applied again', async ({ repo }) => {
  diverge(repo)
  squash(repo)
  repo.git('revert', '--no-edit', 'HEAD')
  expect(await judge(repo)).toMatchObject({ how: null, upTo: null, unmerged: 2, isReverted: true })
  repo.commit({ a: text({ 2: 'other', 8: 'other', 15: 'main' }), b: 'other\n' })
  expect(await judge(repo)).toMatchObject({ how: null, isReverted: true })
  repo.git('reset', '-q', '--hard', 'HEAD~')
  repo.git('revert', '--no-edit', 'HEAD')
  expect(await judge(repo)).toMatchObject({ how: 'squashed' })
})

test('a squash is not merged if one edit was taken back among other changes', async ({ repo }) => {
  diverge(repo)
  squash(repo)
  repo.commit({ a: text({ 2: 'two', 15: 'main', 18: 'more' }), z: 'z\n' })
  expect(await judge(repo)).toMatchObject({ how: null, isReverted: true })
})

test.for([
  ['other whitespace', text({ 2: ' two' })],
  ['another place', text().replace('line 12\n', 'two\n')],
])('a commit with %s is no copy', async ([, content], { repo }) => {
  repo.commit({ a: text() })
  repo.branchOff('topic', { a: text({ 2: 'two' }) })
  repo.commit({ a: content! })
  expect(await judge(repo)).toMatchObject({ how: null, isReverted: false })
})

test('a change that the target had before the branch began is no copy', async ({ repo }) => {
  repo.commit({ a: text() })
  repo.branchOff('old', { z: 'z\n' })
  repo.commit({ a: text({ 2: 'two' }) })
  repo.commit({ a: text(), y: 'y\n' })
  repo.branchOff('topic', { a: text({ 2: 'two' }) })
  repo.commit({ a: text({ 2: 'other' }) })
  const tips = ['old', 'topic'].map((name) => idOf(repo, name))
  expect(await readMerged(new Git(repo.root), idOf(repo, 'main'), tips)).toMatchObject([{ how: null }, { how: null }])
})

test('files that came in as part of a larger commit count, but an empty or unrelated commit does not', async ({
  repo,
}) => {
  repo.commit({ a: text() })
  repo.branchOff('topic', { b: 'b\n' })
  repo.branchOff('empty', {})
  repo.commit({ b: 'b\n', c: 'c\n' })
  repo.git('branch', 'unrelated', repo.git('commit-tree', '-m', 'Root', 'main^{tree}').trim())
  expect(await judge(repo)).toMatchObject({ how: 'same-files' })
  expect(await judge(repo, 'empty')).toMatchObject({ how: null, unmerged: 1 })
  expect(await judge(repo, 'unrelated')).toMatchObject({ how: null, unmerged: 1 })
})

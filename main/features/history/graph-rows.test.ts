import { expect } from 'vitest'
import { contentOfRow, rowOfCommit } from '../../../shared/features/history/attached'
import { test } from '../../testing/fixtures'
import { engineOf, walk } from '../../testing/history'
import type { TestRepo } from '../../testing/repo'

const idOf = (repo: TestRepo, revision: string) => repo.git('rev-parse', revision).trim()

async function titles(engine, changes = {}) {
  const { attached, subjects } = await walk(engine, changes)
  const all = Array.from({ length: subjects.length + attached.length }, (_, row) => {
    const { index, own } = contentOfRow(attached, row)
    return !own ? subjects[index] : own.kind === 'stash' ? `${own.name}${own.isJoined ? '' : ' apart'}` : own.kind
  })
  expect(subjects.map((_, index) => all[rowOfCommit(attached, index)])).toEqual(subjects)
  return all
}

test('stashes and uncommitted changes lie above their commits, and start no new walk', async ({ repo }) => {
  const stash = () => {
    repo.write({ a: 'edited' })
    repo.git('stash', '-q')
  }
  repo.commit({ a: 'a' }, 'One')
  stash()
  repo.commit({ b: 'b' }, 'Rewritten later')
  stash()
  repo.git('commit', '-q', '--amend', '-m', 'Two')
  const engine = await engineOf(repo)
  const { list } = await walk(engine)
  stash()
  repo.write({ c: 'c' })
  await engine.refresh()
  expect((await walk(engine)).list).toBe(list)
  expect(await titles(engine)).toEqual(['uncommitted', 'stash@{0}', 'stash@{1} apart', 'Two', 'stash@{2}', 'One'])
  expect(await titles(engine, { branches: 'current' })).toEqual(['uncommitted', 'stash@{0}', 'Two', 'stash@{2}', 'One'])
  expect(await titles(engine, { text: 'o' })).toEqual(['Two', 'One'])
})

test.for([
  ['a reorder', 'pick C\npick A\npick B', ['A', 'B', 'C']],
  ['a reword', 'pick A\npick B\nexec git commit -q --amend -m New\npick C', [null, 'New', 'C']],
  ['another author', 'pick A\npick B\nexec git commit -q --amend -C HEAD --author "X <x@y>"\npick C', [null, 'B', 'C']],
  ['a squash', 'pick A\nfixup B\npick C', ['A', 'A', 'C']],
  ['a drop', 'pick B\npick C', ['Base', 'B', 'C']],
] as const)('a commit is followed through %s', async ([, todo, subjects], { repo }) => {
  for (const name of ['Base', 'A', 'B', 'C']) repo.commit({ [name]: name }, name)
  const oids = ['HEAD~2', 'HEAD~1', 'HEAD'].map((revision) => idOf(repo, revision))
  const since = { name: 'main', commit: oids[2] }
  repo.write({ '.git/list': `${todo.replace(/(?<=^(?:pick|fixup) )\w/gm, (name) => oids['ABC'.indexOf(name)])}\n` })
  repo.git('-c', 'sequence.editor=cp .git/list', 'rebase', '-qi', 'HEAD~3')
  const engine = await engineOf(repo)
  const { successors } = await engine.followCommits(since, oids)
  expect(successors.map((commit) => commit?.subject ?? null)).toEqual(subjects)
  for (const commit of successors) if (commit) repo.git('merge-base', '--is-ancestor', commit.oid, 'HEAD')
  expect((await engine.followCommits({ ...since, name: 'other' }, oids)).successors).toEqual([null, null, null])
})

test('the commits to choose from end at a merge, and say which changed the staged files', async ({ repo }) => {
  repo.commit({ base: 'base' }, 'Base')
  const side = repo.git('commit-tree', '-m', 'Side', '-p', 'HEAD', 'HEAD^{tree}').trim()
  repo.git('merge', '-q', '--no-ff', '-m', 'Join', side)
  repo.commit({ 'a*': 'star' }, 'Star')
  repo.commit({ ab: 'plain' }, 'Plain')
  repo.stage({ 'a*': 'edited' })
  const targets = await (await engineOf(repo)).targetCommits(null)
  expect(targets.map(({ subject, hasSameFiles }) => `${subject} ${hasSameFiles}`)).toEqual(['Plain false', 'Star true'])
})

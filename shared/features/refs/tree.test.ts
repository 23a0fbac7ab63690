import { expect, test } from 'vitest'
import { NO_REFS } from './listing'
import { bestMatches } from './search'
import { treeRows } from './tree'

const refs = (kind, names: string[]) =>
  names.map((name) => ({ kind, name, fullName: `${kind} ${name}`, revision: name, oid: '', time: 0 }))
const listing = {
  ...NO_REFS,
  branches: refs('branch', ['fix/deep/Login', 'fix/typo', 'main']),
  tags: refs(
    'tag',
    Array.from({ length: 40 }, (_, at) => `v${at}`),
  ),
}
const outline = (filter: string, opened = {}) =>
  treeRows(listing, filter, opened).map(({ depth, label }) => '.'.repeat(depth) + label)

test('names with slashes go into folders, and a long section starts closed', () => {
  const rest = ['Remotes', 'Tags', 'Stashes', 'Worktrees', 'Submodules']
  expect(outline('')).toEqual(['Branches', '.main', '.fix', '..typo', '..deep', '...Login', ...rest])
  expect(outline('', { 'Branches/fix': false })).toEqual(['Branches', '.main', '.fix', ...rest])
})

test('a filter matches words anywhere in the whole name, and opens what holds a match', () => {
  expect(outline('LOG fix')).toEqual(['Branches', '.fix', '..deep', '...Login'])
  expect(outline('v')).toHaveLength(41)
  expect(outline('.*')).toEqual([])
})

test('a search puts the whole name first, then its start, then the start of a word', () => {
  const names = ['domain', 'origin/main', 'maintain', 'other', 'main']
  expect(bestMatches(names, 'Main', (name) => name, 9)).toEqual(['main', 'maintain', 'origin/main', 'domain'])
})

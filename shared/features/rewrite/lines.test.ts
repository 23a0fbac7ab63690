import { expect, test } from 'vitest'
import { problemWithTodo, startingLines, toTodo } from './lines'

const commits = ['a', 'b', 'c', 'd', 'e'].map((oid) => ({
  oid,
  message: oid.toUpperCase(),
  author: '',
  isPushed: false,
}))
const linesOf = (...steps) => steps.map((step, at) => ({ commit: commits[at], step, typed: {} }))
const messagesOf = (lines) => toTodo(lines).map(({ message }) => message)

test('commits that are to be squashed gather after the oldest of them', () => {
  expect(toTodo(startingLines(commits, ['e', 'b'], 'squash')).map(({ step, commit }) => `${step} ${commit}`)).toEqual([
    'pick a',
    'pick b',
    'squash e',
    'pick c',
    'pick d',
  ])
  expect(startingLines(commits, ['b'], 'squash')[1].step).toBe('squash')
})

test('the last squash of a commit carries the joined message, without those of fixups and drops', () => {
  const lines = linesOf('reword', 'squash', 'drop', 'squash', 'fixup')
  lines[0].typed = { reword: 'New' }
  expect(messagesOf(lines)).toEqual(['New', undefined, undefined, 'New\n\nB\n\nD', undefined])
  expect(messagesOf(linesOf('pick', 'squash', 'edit', 'squash'))).toEqual([undefined, 'A\n\nB', undefined, 'C\n\nD'])
})

test('lines that Git would reject are reported', () => {
  expect(problemWithTodo(linesOf('drop', 'fixup'))).toBe('The first commit has nothing before it to fixup into.')
  expect(problemWithTodo([{ ...linesOf('reword')[0], typed: { reword: ' \n' } }])).toBe('A message cannot be empty.')
  expect(problemWithTodo(linesOf('drop', 'pick', 'squash'))).toBeNull()
})

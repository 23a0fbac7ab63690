import { expect, test } from 'vitest'
import { commitsLeft, problemWithTodo, toTodo } from './lines'
import { startingLines } from './starting-lines'

const commits = ['a', 'b', 'c', 'd', 'e'].map((oid) => ({ oid, parents: [], message: oid.toUpperCase() }))
const linesOf = (...steps) =>
  steps.map((step, at) => (typeof step === 'string' ? { commit: commits[at], step, typed: {} } : { ...step, id: at }))
const messagesOf = (lines) => toTodo(lines).map(({ message }) => message)
const listed = (lines) => toTodo(lines).map((entry) => Object.values(entry).slice(0, 2).join(' '))
const branch = { step: 'update-ref', ref: 'refs/heads/x' }

test('an amend! commit rewords its target, and --exec runs once that is folded in', () => {
  const amend = { oid: 'f', parents: [], message: 'amend! A\n\nBetter' }
  const lines = startingLines({ commits: [...commits.slice(0, 2), amend], branches: [], autosquash: true }, ['make'])
  expect(listed(lines)).toEqual(['reword a', 'fixup f', 'exec make', 'pick b', 'exec make'])
  expect(messagesOf(lines)[0]).toBe('Better')
})

test('the last squash of a commit carries the joined message, without those of fixups and drops', () => {
  const lines = linesOf('reword', 'squash', 'drop', 'squash', 'fixup')
  lines[0].typed = { reword: 'New' }
  expect(messagesOf(lines)).toEqual(['New', undefined, undefined, 'New\n\nB\n\nD', undefined])
  expect(messagesOf(linesOf('pick', 'squash', 'edit', 'squash'))).toEqual([undefined, 'A\n\nB', undefined, 'C\n\nD'])
})

test('a branch gets the commit with all that is squashed into it', () => {
  expect(listed(linesOf('pick', branch, 'fixup', 'fixup', 'pick'))).toEqual([
    'pick a',
    'fixup c',
    'fixup d',
    'update-ref refs/heads/x',
    'pick e',
  ])
})

test('a commit that nothing leads to after a reset is not counted', () => {
  const reset = { step: 'reset', target: 'onto' }
  expect(commitsLeft(linesOf('pick', 'pick', reset, 'pick'))).toBe(1)
  expect(commitsLeft(linesOf('pick', branch, reset, 'pick'))).toBe(2)
})

test('lines that Git would reject are reported', () => {
  const [label, reset] = [
    { step: 'label', label: 'here' },
    { step: 'reset', target: 'here' },
  ]
  expect(problemWithTodo(linesOf('drop', 'fixup'))).toBe('The first commit has nothing before it to fixup into.')
  expect(problemWithTodo(linesOf(branch, { step: 'break' }, 'squash'))).toMatch(/nothing before it to squash/)
  expect(problemWithTodo(linesOf('pick', label, reset, 'fixup'))).toMatch(/after a reset has nothing before it/)
  expect(problemWithTodo(linesOf('pick', reset, label))).toBe('The label here is used before the line that sets it.')
  expect(problemWithTodo(linesOf('pick', { step: 'exec', command: ' ' }))).toBe('An exec line needs a command.')
  expect(problemWithTodo([{ ...linesOf('reword')[0], typed: { reword: ' \n' } }])).toBe('A message cannot be empty.')
  expect(problemWithTodo(linesOf('drop', 'pick', 'squash'))).toBeNull()
})

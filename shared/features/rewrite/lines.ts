// The lines of the rebase editor, and the todo list that they stand for.
import { visible } from '../../util/bytes'
import type { RangeCommit } from './range'
import { NEW_ROOT, ONTO, isSquashOrFixup, unreachedCommits, type CommitStep, type Todo } from './todo'

export interface CommitLine {
  commit: RangeCommit
  step: CommitStep | 'merge'
  /** The message that the user typed for this commit, by step. It is kept if the step is changed and changed back. */
  typed: Partial<Record<CommitLine['step'], string>>
  /** For a merge: the labels or ids of what it merges. */
  merged?: string[]
}

/** A line that names no commit. `id` tells it from the others while it is moved. */
export type OtherLine = Exclude<Todo, { commit: string }> & { id: string }

export type Line = CommitLine | OtherLine

export const isCommitLine = (line: Line): line is CommitLine => 'commit' in line

export const idOf = (line: Line): string => (isCommitLine(line) ? line.commit.oid : line.id)

const startsCommit = (line: Line) => isCommitLine(line) && !isSquashOrFixup(line) && line.step !== 'drop'

export const subjectOf = ({ message }: RangeCommit): string => message.split('\n')[0]!

export const AUTOSQUASH_MARKS = /^((fixup|squash|amend)! +)+/

/** Git leaves a first line such as "squash! Title" out of the message. */
export const withoutMark = ({ message }: Pick<RangeCommit, 'message'>): string =>
  AUTOSQUASH_MARKS.test(message) ? message.replace(/^.*\n*/, '') : message

/** The message to edit at this line, or null. Of several squashes into one commit, only the last has a message. */
export function messageAt(lines: Line[], at: number): string | null {
  const line = lines[at]!
  if (line.step === 'reword') return line.typed.reword ?? line.commit.message
  if (line.step !== 'squash') return null
  const next = lines.slice(at + 1).find((each) => startsCommit(each) || each.step === 'squash')
  const start = lines.slice(0, at).findLastIndex(startsCommit)
  if (next?.step === 'squash' || start < 0) return null
  const [first, ...others] = lines.slice(start, at + 1).filter(isCommitLine)
  const squashed = others.filter(({ step }) => step === 'squash').map(({ commit }) => withoutMark(commit))
  return (
    line.typed.squash ?? [messageAt(lines, start) ?? first!.commit.message, ...squashed].filter(Boolean).join('\n\n')
  )
}

function entryAt(lines: Line[], at: number): Todo {
  const line = lines[at]!
  if (!isCommitLine(line)) {
    const entry: Todo & { id?: string } = { ...line }
    delete entry.id
    return entry
  }
  if (line.step === 'merge') return { step: 'merge', commit: line.commit.oid, parents: line.merged! }
  const message = messageAt(lines, at)
  return { step: line.step, commit: line.commit.oid, ...(message !== null && { message }) }
}

const marksCommit = ({ step }: Todo) => step === 'label' || step === 'update-ref'

const labelsUsedBy = (entry: Todo) =>
  (entry.step === 'reset' ? [entry.target] : entry.step === 'merge' ? entry.parents : []).filter(
    (name) => name !== NEW_ROOT && !/^[0-9a-f]{40,}$/.test(name),
  )

export function toTodo(lines: Line[]): Todo[] {
  const todo: Todo[] = []
  // A label or a branch has to wait for the squashes after it, or it would stay on the commit that they replace.
  const waiting: Todo[] = []
  for (const entry of lines.map((_, at) => entryAt(lines, at))) {
    if (marksCommit(entry)) waiting.push(entry)
    else todo.push(...(isSquashOrFixup(entry) || entry.step === 'drop' ? [] : waiting.splice(0)), entry)
  }
  todo.push(...waiting)
  return todo.flatMap(labelsUsedBy).includes(ONTO) ? [{ step: 'label', label: ONTO }, ...todo] : todo
}

export function commitsLeft(lines: Line[]): number {
  const unreached = new Set(unreachedCommits(toTodo(lines)))
  return lines.filter((line) => startsCommit(line) && !unreached.has(idOf(line))).length
}

/** Why Git would reject these lines. Null if it would not. */
export function problemWithTodo(lines: Line[]): string | null {
  const labels = new Set<string>()
  let lacksCommit: string | null = 'The first commit'
  for (const entry of toTodo(lines)) {
    const unknown = labelsUsedBy(entry).find((label) => !labels.has(label))
    if (unknown) return `The label ${visible(unknown)} is used before the line that sets it.`
    if (isSquashOrFixup(entry) && lacksCommit) return `${lacksCommit} has nothing before it to ${entry.step} into.`
    if (entry.step === 'exec' && entry.command.trim() === '') return 'An exec line needs a command.'
    if ('message' in entry && entry.message?.trim() === '') return 'A message cannot be empty.'
    if (entry.step === 'label') labels.add(entry.label)
    else if (entry.step === 'reset') lacksCommit = 'The first commit after a reset'
    else if ('commit' in entry && entry.step !== 'drop') lacksCommit = null
  }
  return null
}

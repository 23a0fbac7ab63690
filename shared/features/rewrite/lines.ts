import type { RangeCommit } from './range'
import { isSquashOrFixup, type CommitStep, type CommitTodo } from './todo'

/** A commit in the editor of an interactive rebase. */
export interface Line {
  commit: RangeCommit
  step: CommitStep
  /** The message that the user typed for this commit, by step. It is kept if the step is changed and changed back. */
  typed: Partial<Record<CommitStep, string>>
}

const startsCommit = (line: Line) => !isSquashOrFixup(line) && line.step !== 'drop'

export const subjectOf = ({ message }: RangeCommit): string => message.split('\n')[0]!

/**
 * Picks every commit, but gives `step` to those in `chosen`. Commits to squash are moved to right after the oldest of
 * them.
 */
export function startingLines(commits: RangeCommit[], chosen: string[] = [], step: CommitStep = 'pick'): Line[] {
  const lines = commits.map((commit): Line => ({
    commit,
    step: chosen.includes(commit.oid) ? step : 'pick',
    typed: {},
  }))
  const [oldest, ...others] = lines.filter((line) => line.step === 'squash')
  if (!oldest || others.length === 0) return lines
  return lines.flatMap((line) =>
    line === oldest ? [{ ...line, step: 'pick' }, ...others] : isSquashOrFixup(line) ? [] : [line],
  )
}

const MARKS = /^((fixup|squash|amend)! +)+/

/** Git leaves a first line such as "squash! Title" out of the message. */
export const withoutMark = ({ message }: Pick<RangeCommit, 'message'>) =>
  MARKS.test(message) ? message.replace(/^.*\n*/, '') : message

/** As --autosquash does: each commit marked "fixup!", "squash!" or "amend!" goes after the earlier one that it names. */
export function autosquashedLines(commits: RangeCommit[]): Line[] {
  const groups: Line[][] = []
  const groupOf = new Map<RangeCommit, Line[]>()
  for (const [at, commit] of commits.entries()) {
    const subject = subjectOf(commit)
    const name = subject.replace(MARKS, '')
    const earlier = name === subject ? [] : commits.slice(0, at)
    const target =
      earlier.find((each) => subjectOf(each) === name) ??
      earlier.find(({ oid }) => name.length >= 4 && oid.startsWith(name)) ??
      earlier.find((each) => subjectOf(each).startsWith(name))
    const group = target ? groupOf.get(target)! : []
    if (!target) groups.push(group)
    groupOf.set(commit, group)
    group.push({ commit, step: !target ? 'pick' : subject.startsWith('squash!') ? 'squash' : 'fixup', typed: {} })
    if (target && subject.startsWith('amend!'))
      group[0] = { ...group[0]!, step: 'reword', typed: { reword: withoutMark(commit) } }
  }
  return groups.flat()
}

/** The message to edit at this line, or null. Of several squashes into one commit, only the last has a message. */
export function messageAt(lines: Line[], at: number): string | null {
  const { step, commit, typed } = lines[at]!
  if (step === 'reword') return typed.reword ?? commit.message
  if (step !== 'squash') return null
  const next = lines.slice(at + 1).find((line) => startsCommit(line) || line.step === 'squash')
  const start = lines.slice(0, at).findLastIndex(startsCommit)
  if (next?.step === 'squash' || start < 0) return null
  const squashed = lines.slice(start + 1, at + 1).filter((line) => line.step === 'squash')
  const first = messageAt(lines, start) ?? lines[start]!.commit.message
  return typed.squash ?? [first, ...squashed.map((line) => withoutMark(line.commit))].filter(Boolean).join('\n\n')
}

export const toTodo = (lines: Line[]): CommitTodo[] =>
  lines.map(({ step, commit }, at) => {
    const message = messageAt(lines, at)
    return { step, commit: commit.oid, ...(message !== null && { message }) }
  })

export const commitsLeft = (lines: Line[]): number => lines.filter(startsCommit).length

/** Why Git would reject these lines. Null if it would not. */
export function problemWithTodo(lines: Line[]): string | null {
  const first = lines.find(({ step }) => step !== 'drop')
  if (first && isSquashOrFixup(first)) return `The first commit has nothing before it to ${first.step} into.`
  return lines.some((_, at) => messageAt(lines, at)?.trim() === '') ? 'A message cannot be empty.' : null
}

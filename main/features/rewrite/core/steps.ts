// The steps of a rewrite: Git's own, and `exec` lines that change what a commit holds. None of those can conflict, so a
// rewrite only ever stops at a pick or a fixup, where Git's usual ways to go on apply.
import type { GitCommand } from '../../../../shared/command/command'
import type { Todo } from '../../../../shared/features/rewrite/todo'
import { revisionOf, shortOid } from '../../../../shared/model/entry'
import { Refused } from '../../../plan/refusal'

export type Step =
  | Todo
  | {
      /** Commands of our own, which a preview runs too. */
      step: 'run'
      commands: GitCommand[]
      /** The last command amends HEAD, or makes a commit with the author and message of `like`. */
      effect?: 'amends' | 'commits'
      like?: string
      /** The commit is a further one, and does not take the place of `like`. */
      isNew?: boolean
    }
  /** Gives HEAD another message. */
  | { step: 'message'; message: string }
  /** Folds one of the rewrite's `parts` into HEAD. */
  | { step: 'fold'; part: number }

/** An `exec` line is one argument of the shell. Windows takes 32,767 characters for that, and Linux 131,072. */
export const EXEC_CHARACTERS = { usual: 20_000, most: 120_000 }
const MAX_EDITS_IN_EXEC = 20

/** As in a pick, the message stays as it is and no hook judges it. */
const AS_PICKED = ['--no-verify', '--allow-empty', '--allow-empty-message', '--cleanup=verbatim']

export const pick = (commit: string): Step => ({ step: 'pick', commit })

export const amendCommand = (...options: string[]): GitCommand => ({
  argv: ['git', 'commit', '--amend', '--no-edit', ...AS_PICKED, ...options],
})

/** Splits the commands into groups that each fit one line. */
function inGroups(edits: readonly GitCommand[]): GitCommand[][] {
  const groups: GitCommand[][] = [[]]
  let used = 0
  for (const edit of edits) {
    const size = [...edit.argv, ...(edit.inputLines ?? [])].reduce((sum, word) => sum + word.length + 3, 0)
    if (size > EXEC_CHARACTERS.most)
      throw new Refused('rejected', 'Too many lines of one file are picked.', 'Pick the whole file, or fewer lines.')
    if (used > 0 && (used + size > EXEC_CHARACTERS.usual || groups.at(-1)!.length === MAX_EDITS_IN_EXEC)) {
      groups.push([])
      used = 0
    }
    groups.at(-1)!.push(edit)
    used += size
  }
  return groups
}

const amending = (edits: GitCommand[]): Step => ({
  step: 'run',
  commands: [...edits, amendCommand()],
  effect: 'amends',
})

/** Makes the edits, and puts them into HEAD. */
export const amendWith = (edits: readonly GitCommand[]): Step[] => inGroups(edits).map(amending)

/** Makes the edits, and commits them with the author, the date and the message of `like`. */
export function commitWith(edits: readonly GitCommand[], like: string, isNew = false): Step[] {
  const [first, ...others] = inGroups(edits)
  const commit = { argv: ['git', 'commit', ...AS_PICKED, `--reuse-message=${revisionOf(like)}`] }
  return [{ step: 'run', commands: [...first!, commit], effect: 'commits', like, isNew }, ...others.map(amending)]
}

/** Stages what it takes to get from HEAD to the files of `target`, a commit or a label. The command ends that. */
export function stageFilesOf(target: string, label: string): [Step[], GitCommand] {
  return [
    [
      { step: 'label', label },
      { step: 'reset', target },
    ],
    { argv: ['git', 'reset', '--soft', `refs/rewritten/${label}`] },
  ]
}

/** Makes the commit again with exactly the files that it had. Unlike a pick, that merges nothing. */
export function withSameFiles(commit: string): Step[] {
  const [steps, stage] = stageFilesOf(commit, `below-${shortOid(commit)}`)
  return [...steps, ...commitWith([stage], commit)]
}

// In words, what typed commands change besides files and refs.
import { describeRef } from '../../../shared/model/ref-names'
import { displayPath, visible } from '../../../shared/util/bytes'
import { countOf, listOf } from '../../../shared/util/wording'
import type { EntryChange } from '../../git/scratch/copy-index'
import type { GitFileReport } from '../../git/scratch/git-files'
import type { RefReport } from '../../git/scratch/ref-report'

const FLAGS = [
  ['skipWorktree', 'skip-worktree'],
  ['assumeUnchanged', 'assume-unchanged'],
] as const
const MAX_REFLOGS_LISTED = 8

/** Git writes these along the way. They count only if a command names one. */
const LEFT_BEHIND = /^(HEAD|ORIG_HEAD|FETCH_HEAD|AUTO_MERGE|\w+_EDITMSG|EDIT_DESCRIPTION)$/
/** The report of the refs has a sentence for the operation that these belong to. */
const OF_OPERATION = /^(MERGE_\w+|SQUASH_MSG|(CHERRY_PICK|REVERT|REBASE)_HEAD|(rebase-\w+|sequencer)\/.*)$/

const SENTENCES: [files: RegExp, added: string, changed: string, removed: string][] = [
  [/^BISECT_/, 'Starts a bisection', 'Goes on with the bisection', 'Ends the bisection'],
  [
    /^NOTES_MERGE_/,
    'Leaves a merge of notes in progress',
    'Goes on with the merge of notes',
    'Ends the merge of notes',
  ],
  [
    /^info\/sparse-checkout$/,
    'Sets the patterns of the sparse checkout',
    'Changes the patterns of the sparse checkout',
    'Removes the patterns of the sparse checkout',
  ],
  [
    /^config\.worktree$/,
    'Gives this worktree settings of its own',
    'Changes the settings of this worktree',
    'Removes the settings of this worktree',
  ],
  [/^shallow$/, 'Makes the history shallow', 'Changes where the shallow history ends', 'Completes the shallow history'],
  [/^rr-cache\//, 'Records conflicts for rerere', 'Changes what rerere has recorded', 'Makes rerere forget conflicts'],
]

export const isLeftBehind = (name: string, words: readonly string[]): boolean =>
  LEFT_BEHIND.test(name) && (name === 'HEAD' || !words.includes(name))

export function describeFlags(entries: readonly EntryChange[]): string[] {
  const flagged = entries.filter(({ effect }) => !effect)
  return FLAGS.flatMap(([flag, name]) =>
    [true, false].flatMap((isSet) => {
      const changed = flagged.filter(({ from, to }) => from[0]![flag] !== isSet && to[0]![flag] === isSet)
      const names = listOf(changed.map(({ path }) => displayPath(path)))
      return changed.length === 0 ? [] : `${isSet ? 'Sets' : 'Clears'} the ${name} flag of ${names}`
    }),
  )
}

function describeReflogs(reflogs: GitFileReport['reflogs']): string[] {
  const shortened = reflogs.filter(({ dropped }) => dropped > 0)
  const entries = (count: number) => countOf(count, 'entry', 'entries')
  if (shortened.length > MAX_REFLOGS_LISTED) {
    const total = shortened.reduce((sum, { dropped }) => sum + dropped, 0)
    return [`Drops ${entries(total)} from ${countOf(shortened.length, 'reflog')}`]
  }
  return reflogs.map(({ name, dropped }) =>
    dropped > 0
      ? `Drops ${entries(dropped)} from the reflog of ${describeRef(name)}`
      : `Changes the reflog of ${describeRef(name)}`,
  )
}

export function describeGitFiles({ files, reflogs }: GitFileReport, { operation }: RefReport): string[] {
  const known = SENTENCES.flatMap(([pattern, added, changed, removed]) => {
    const own = files.filter(({ name }) => pattern.test(name))
    if (own.length === 0) return []
    return own.every(({ existed }) => !existed) ? added : own.every(({ exists }) => !exists) ? removed : changed
  })
  const isDescribed = (name: string) =>
    SENTENCES.some(([pattern]) => pattern.test(name)) || (OF_OPERATION.test(name) && operation.from !== operation.to)
  const others = files.filter(({ name }) => !isDescribed(name) && !/\/|_MSG$|^MERGE_RR$/.test(name))
  return [
    ...known,
    ...others.map(({ name, exists }) => `${exists ? 'Sets' : 'Deletes'} ${visible(name)}`),
    // The list of stashes is that reflog.
    ...describeReflogs(reflogs.filter(({ name }) => name !== 'refs/stash')),
  ]
}

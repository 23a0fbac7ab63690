// The files that Git hands to its editor.
import type { JournalEntry } from '../../model/journal'

/** By the file's name. A message is kept until Git has accepted it. */
const KINDS: [name: RegExp, title: string, isMessage: boolean][] = [
  [/^COMMIT_EDITMSG$/, 'Commit message', true],
  [/^(MERGE|SQUASH)_MSG$/, 'Merge message', true],
  [/^TAG_EDITMSG$/, 'Tag message', true],
  [/^NOTES_EDITMSG$/, 'Note', true],
  [/^EDIT_DESCRIPTION$/, 'Branch description', true],
  [/^git-rebase-todo$/, 'Todo list of the rebase', false],
  [/^(config(\.worktree)?|\.?gitconfig|\.gitmodules)$/, 'Config', false],
  [/\.(patch|diff)$/, 'Patch', false],
]

export function kindOfFile(name: string): { title: string; isMessage: boolean } {
  const [, title = 'File', isMessage = false] = KINDS.find(([pattern]) => pattern.test(name)) ?? []
  return { title, isMessage }
}

/** A file that Git is waiting for. */
export interface EditedFile {
  /** The repository that the command runs in, which need not be the one that is shown. */
  root: string
  name: string
  text: string
  /** What a comment line starts with. */
  comment: string
  /** A message that was written for a file of this name, and that Git has not accepted. */
  kept: string | null
}

/** Where the line starts below which Git ignores everything, as it does the diff of `commit -v`. -1 if there is none. */
export function cutLineAt(text: string, comment: string): number {
  return `\n${text}`.indexOf(`\n${comment} ${'-'.repeat(24)} >8 ${'-'.repeat(24)}`)
}

/** The start of the text, up to the comments that Git has put below the message. */
export function messageIn(text: string, comment: string): string {
  const cut = cutLineAt(text, comment)
  const lines = (cut < 0 ? text : text.slice(0, cut)).split('\n')
  return lines.slice(0, lines.findLastIndex((line) => line.trim() !== '' && !line.startsWith(comment)) + 1).join('\n')
}

/** Our editor prints this before it fails, so it is in the run's output, above Git's complaint. */
export const EDITOR_CANCELLED = 'pathlight: The editor was cancelled.'

/** To Git, and so in the journal, a cancelled editor is a failure. To the user it is none. */
export const wasCancelledInEditor = ({ outcome, output }: Pick<JournalEntry, 'outcome' | 'output'>): boolean =>
  outcome === 'failed' && output.includes(EDITOR_CANCELLED)

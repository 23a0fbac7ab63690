// What the user is told before commands run without a preview.
import type { NoPreview } from '../../../shared/model/plan'
import type { Classified } from './classify'

const UNDO_COVERS =
  'Undo covers what this does to tracked and untracked files, the index, branches, tags, stashes and the settings of this repository.'

/** What a command may do beyond undo, by the words that it has. For a shell alias, those of its text count too. */
const BEYOND_UNDO: [RegExp, string][] = [
  [/\b(push|send-pack|send-email|imap-send)\b/, 'What is sent to a remote cannot be taken back.'],
  [/\bpush\b.*\s(-f|--force|--mirror|\+\S+)(\s|$)/s, 'This forces a push, which overwrites whatever the remote has.'],
  [
    /\bconfig\b.*\s--(global|system|file)\b/s,
    'Undo does not restore your global config, or any other config file outside.',
  ],
  [
    /\b(gc|prune|repack|maintenance|filter-branch|filter-repo)\b/,
    'Commits that are on no branch, and old entries of the reflog, may be deleted for good.',
  ],
  [/\bworktree\b/, 'Undo does not restore the files of another worktree.'],
]

export function noPreviewOf(all: readonly Classified[], reason: string): NoPreview {
  const texts = all.map(({ command, script = '' }) => `${script} ${command.argv.join(' ')}`)
  const special = BEYOND_UNDO.filter(([pattern]) => texts.some((text) => pattern.test(text))).map(([, text]) => text)
  return {
    reason,
    undoCovers: UNDO_COVERS,
    undoLeaves: [...special, 'Undo does not cover ignored files, or anything outside this repository.'],
  }
}

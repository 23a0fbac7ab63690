import type { TroubleId } from '../../../../shared/features/learn/troubles'
import { detached, matchRemote, rejected, renameBranch, wrongBranch } from './branches'
import { deletedFile, largeFile, secret, untrack } from './committed-files'
import { forgotFile, squash, undoCommit, wrongAuthor, wrongMessage } from './last-commit'
import type { Answer } from './situation'
import { lostCommits, stuck, undoMerge, undoPushed, undoRebase } from './taking-back'
import { carryChanges, discard, unstage } from './uncommitted'

export const ANSWERS: Record<TroubleId, Answer> = {
  'undo-commit': undoCommit,
  'wrong-message': wrongMessage,
  'forgot-file': forgotFile,
  'wrong-author': wrongAuthor,
  'wrong-branch': wrongBranch,
  secret,
  'large-file': largeFile,
  squash,
  'undo-pushed': undoPushed,
  'undo-merge': undoMerge,
  'undo-rebase': undoRebase,
  'lost-commits': lostCommits,
  detached,
  stuck,
  rejected,
  'match-remote': matchRemote,
  'rename-branch': renameBranch,
  'carry-changes': carryChanges,
  discard,
  unstage,
  'deleted-file': deletedFile,
  untrack,
}

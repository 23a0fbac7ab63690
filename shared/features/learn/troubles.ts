// "I want to…": everyday troubles. main/features/learn/troubles/ answers each for the repository at hand.
import type { Offer } from '../../model/plan'

interface Trouble {
  /** Goes on from "I want to". */
  title: string
  /** The label of a field, if the answer needs a word from the user. */
  asks?: string
}

const LISTED = {
  'undo-commit': { title: 'undo my last commit' },
  'wrong-message': { title: 'fix a wrong commit message', asks: 'Message' },
  'forgot-file': { title: 'add a forgotten change to my last commit' },
  'wrong-author': { title: 'fix the author of my last commit' },
  'wrong-branch': { title: 'move commits that I made on the wrong branch', asks: 'To branch' },
  secret: { title: 'remove a secret that I committed', asks: 'File' },
  'large-file': { title: 'remove a large file that I committed' },
  squash: { title: 'combine my unpushed commits into one', asks: 'Message' },
  'undo-pushed': { title: 'undo something that I have pushed' },
  'undo-merge': { title: 'undo a merge' },
  'undo-rebase': { title: 'undo a rebase' },
  'lost-commits': { title: 'find lost commits, or a deleted branch' },
  detached: { title: 'get out of a detached HEAD' },
  stuck: { title: 'get out of a merge or rebase that has stopped' },
  rejected: { title: 'get a rejected push through' },
  'match-remote': { title: 'make my branch the same as the remote’s' },
  'rename-branch': { title: 'rename my branch', asks: 'New name' },
  'carry-changes': { title: 'take my uncommitted changes to another branch', asks: 'To branch' },
  discard: { title: 'throw away all uncommitted changes' },
  unstage: { title: 'unstage everything' },
  'deleted-file': { title: 'get a deleted file back' },
  untrack: { title: 'stop tracking files that should be ignored' },
} satisfies Record<string, Trouble>

export type TroubleId = keyof typeof LISTED
export const TROUBLES: Record<TroubleId, Trouble> = LISTED

export interface Remedy {
  /** What was found, and what it means. A paragraph each. */
  findings: string[]
  /** The likeliest first. */
  offers: Offer[]
}

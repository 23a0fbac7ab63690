import type { Action } from './action'
import type { Bytes } from '../util/bytes'
import type { Advice } from '../pathspec/advice/advice'
import type { Problem } from '../util/problem'

export type Effect = 'add' | 'modify' | 'delete' | null

export interface Change {
  path: Bytes
  /** On the path's index entry. */
  index: Effect
  /** On the file's bytes and mode. */
  worktree: Effect
}

/** A row in a plan's list of files. */
export interface PlanRow extends Change {
  /** Set where the file is recorded without changing, or is left alone. */
  remark?: string
}

export const CONFLICT_REMARK = 'Conflict'
export const BLOCKER_REMARK = 'In the way'

export interface Refusal extends Problem {
  kind: 'rejected' | 'invalid' | 'unpredictable' | 'no-identity' | 'incomplete' | 'needs-git'
}

/** A way out of a refusal, or a safer thing to do first. */
export interface Offer {
  label: string
  action: Action
  /** Comes up once `action` has succeeded. */
  then?: Action
}

/** What the window needs of a plan. The rows are asked for page by page. */
export interface PlanSummary {
  /** Changes whenever the commands or their effect do. */
  fingerprint: string
  title: string
  explanation: string
  /** The commands for the chosen shell, less `omittedLines` of a long input. */
  shell: string
  omittedLines: number
  /** The command that a person would type to do the same by hand. */
  byHand: string | null
  files: number
  rows: number
  /** Where the files go: "index", "working tree", "commit"... */
  destination: string
  /** It overwrites or deletes files, so its list is shown before it runs. */
  destructive: boolean
  /** Nothing is lost, but there is enough to it that its plan is shown before it runs. */
  needsReview: boolean
  /** In words, what changes besides files: branches, tags, the stash. */
  moves: string[]
  /** It also writes files that are not in its list: in another worktree, say. */
  hasUnlisted: boolean
  /** How many files it leaves in conflict. */
  conflicts: number
  offers: Offer[]
  /** Only the commands are known so far; their effect is still being worked out. */
  isCommandOnly: boolean
  /** Running it would achieve nothing. */
  idle: boolean
  /** It commits with the action's `message` option, so a draft with that text is used up. */
  recordsCommit: boolean
  /** It exchanges commits with a remote, and its output is shown as a progress bar. */
  isTransfer: boolean
  /** It resolves conflicts with the files as they were when the action was built. */
  resolvesConflict: boolean
  /** The revision that its files come from, if single lines can be taken from there instead. */
  lineSource: string | null
  advice: Advice[]
  refusal: Refusal | null
}

/** A command that was typed or pasted. */
export type TypedCommand =
  | { action: Action; advice: Advice[] }
  /** With `setup` it makes a new repository, which has a form of its own. */
  | { refusal: Refusal; setup?: Action }

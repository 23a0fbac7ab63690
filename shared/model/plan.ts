import type { Action } from './action'
import type { Bytes } from '../util/bytes'
import type { Advice } from '../pathspec/advice/advice'
import type { Problem } from '../util/problem'

export type Effect = 'add' | 'modify' | 'delete' | null

export interface Change {
  path: Bytes
  /** The effect on the path's index entry. */
  index: Effect
  /** The effect on the file's bytes and mode. */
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

/** An option to choose after a refusal, or a safer thing to do first. */
export interface Offer {
  label: string
  action: Action
  /** The action to offer next, once `action` has succeeded. */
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
  /** The plan overwrites or deletes files, so its list is shown before it runs. */
  destructive: boolean
  /** The plan loses nothing, but changes enough that it is shown before it runs. */
  needsReview: boolean
  /** In words, what changes besides files: branches, tags, the stash. */
  moves: string[]
  /** The plan also writes files that are not in its list, such as in another worktree. */
  hasUnlisted: boolean
  /** How many files the plan leaves in conflict. */
  conflicts: number
  offers: Offer[]
  /** Only the commands are known so far; their effect is still being worked out. */
  isCommandOnly: boolean
  /** Running the plan would change nothing. */
  idle: boolean
  /** The plan commits with the action's `message` option, so a draft with that text can be cleared afterwards. */
  recordsCommit: boolean
  /** The plan exchanges commits with a remote, and its output is shown as a progress bar. */
  isTransfer: boolean
  /** The plan resolves conflicts, with the files as they were when the action was built. */
  resolvesConflict: boolean
  /** The revision that the files come from, if single lines can be taken from there instead. */
  lineSource: string | null
  advice: Advice[]
  refusal: Refusal | null
}

/** A command that was typed or pasted. */
export type TypedCommand =
  | { action: Action; advice: Advice[] }
  /** `setup` is set for `git init` and `git clone`, which have their own dialogs. */
  | { refusal: Refusal; setup?: Action }

import type { Action, ActionOf, Options, Selection } from './action'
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

/** `exact`: the plan lists what changes. `read`: nothing changes. `unknown`: there is no preview. */
export type Certainty = 'exact' | 'read' | 'unknown'

/** What the user is told before a command runs without a preview. Each text is made of whole sentences. */
export interface NoPreview {
  reason: string
  undoCovers: string
  undoLeaves: string[]
}

/** A command asks the user what to work on. The window opens its own picker instead of running it. */
export type Picker =
  | {
      kind: 'lines'
      /** `restore` takes lines from `source` into the files, `restore-staged` into the index, `restore-both` into both. */
      purpose: 'stage' | 'unstage' | 'discard' | 'restore' | 'restore-staged' | 'restore-both' | 'stash' | 'commit'
      source?: string
      /** The message that was given for the stash or the commit. */
      message?: string
      /** The other options of the stash or the commit. */
      options?: Options
      /** From the root. Without elements, every file. */
      selection: Selection
    }
  | { kind: 'files'; verb: 'add' | 'clean'; options: Options; selection: Selection }
  /** The action has everything but its `todo`. */
  | { kind: 'rebase'; action: ActionOf<'rebase'> }

/** What the window needs of a plan. The rows are asked for page by page. */
export interface PlanSummary {
  /** Changes whenever the commands or their effect do. */
  fingerprint: string
  certainty: Certainty
  /** Set if `certainty` is `unknown`. */
  noPreview: NoPreview | null
  /** Git will open an editor, for a message or another text. */
  opensEditor: boolean
  picker: Picker | null
  /** The preview has to contact a remote, which it does only when asked: plan this offer's action instead. */
  askRemote: Offer | null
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
  /** The plan overwrites or deletes work. */
  destructive: boolean
  /** The plan is shown before it runs, whatever the settings say. */
  needsReview: boolean
  /** The plan checks files out, or deletes or rewinds a ref or a stash. A setting has such plans shown first too. */
  changesMuch: boolean
  /** Sentences for after the run, on what it did to HEAD, refs and stashes. May be empty. */
  result: string
  /** Git will report failure, but that is its answer and leaves nothing to resolve. */
  stopsWithAnswer: boolean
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
  /** `aliases` are those that were expanded, each with its value. */
  | { action: Action; advice: Advice[]; aliases?: { name: string; value: string }[] }
  /**
   * `setup` is set for `git init` and `git clone`, which have their own dialogs. `corrections` are whole lines that the
   * user may have meant.
   */
  | { refusal: Refusal; setup?: Action; corrections?: string[] }

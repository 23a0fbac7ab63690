import type * as z from 'zod'
import type { Action, Options, ActionOf, VerbName } from '../../shared/model/action'
import type { Bytes } from '../../shared/util/bytes'
import type { Command, GitCommand } from '../../shared/command/command'
import type { Comparison } from '../../shared/diff/diff'
import type { Arguments } from '../../shared/command/options'
import type { Advice } from '../../shared/pathspec/advice/advice'
import type { NoPreview, Offer, Picker } from '../../shared/model/plan'
import type { Preset } from '../../shared/model/verbs'
import type { CommandSyntax } from '../../shared/features/explain/words/grammar'
import type { GitMatcher } from '../../shared/pathspec/matching-quirks'
import type { RepositoryState } from '../state/state'
import type { Recovery } from '../journal/timeline/recover'
import type { Picked } from './picked'
import type { Plan } from './planner'
import type { RefReport } from '../git/scratch/ref-report'
import type { ChangedFile } from '../formats/parse-status'
import type { Simulation } from './simulate/simulation'
import type { ExplainedCommand, VerbExplanations } from './explain/explanations'

/** Where commands run. */
export interface Place {
  /** The folder that the shown commands are typed in, from the root and with its slash. */
  folder: Bytes
  roots: readonly Bytes[]
}

/**
 * How far planning may go. A `quick` plan keeps up with typing, and leaves out what needs a rehearsal. Only `online`
 * may ask a remote what it has.
 */
export type Depth = 'quick' | 'full' | 'online'

/** What every plan starts from. */
export interface PlanContext {
  state: RepositoryState
  place: Place
  verbs: readonly Verb[]
  /** Takes the place of `planOther`, for a caller that keeps the plans of an action's parts. */
  planPart?: (action: Action, depth: Depth) => Promise<Plan>
}

/** What a verb gets to predict one of its actions. */
export interface Request<Name extends VerbName = VerbName> extends PlanContext {
  depth: Depth
  action: ActionOf<Name>
  picked: Picked
  /** The verb records its predicted edits here. */
  simulation: Simulation
  advice: Advice[]
  /** Plans another action, for a verb that is made of others, as pull is of fetch and merge. */
  planOther: (action: Action, depth: Depth) => Promise<Plan>
}

export interface Prediction {
  /** Empty if there is nothing to run. */
  commands: Command[]
  /** The commands change nothing. They run outside the journal, and their output is the result. */
  onlyReads?: boolean
  /** What the commands will change is not known. */
  noPreview?: NoPreview
  /** Git will open an editor. Without this, and with a preview, it gets one that accepts the text as it is. */
  opensEditor?: boolean
  /** The commands ask questions on a terminal, or have the user edit what they will do. */
  isInteractive?: boolean
  picker?: Picker
  askRemote?: Offer
  /** The pathspecs of commands that were planned as typed, for advice. */
  pathspecs?: { picked: Picked; mayMatchOtherFiles: boolean }[]
  /**
   * The picked paths that the action affects. If Git would match the pattern differently, the plan names these instead.
   */
  affectedPaths?: Bytes[]
  /**
   * Further ways in which Git would match the pattern differently. Any of them makes the plan name the files instead.
   */
  matchingQuirks?: Advice[]
  /** Files that go somewhere other than the index or the working tree, such as into a commit. */
  recorded?: { into: string; paths: Bytes[] }
  /** Files that were picked, or lie in a picked folder, but are left alone. */
  leftAlone?: { path: Bytes; reason: string }[]
  /** The action is worth running even if no file changes. */
  hasOtherEffects?: boolean
  /** Show the plan first, for a reason that the rule in `review.ts` cannot see, such as an effect on a remote. */
  needsReview?: boolean
  /** The action checks files out, or deletes or rewinds a ref or a stash. It runs at once only if it does so cleanly. */
  changesMuch?: boolean
  /** The action destroys something other than files, such as commits on a remote. */
  destructive?: boolean
  /** What changes besides files, in words. These texts are part of the plan's fingerprint. */
  moves?: string[]
  /** Where the effect is, if not in the index or the working tree. For example: "origin". */
  destination?: string
  offers?: Offer[]
  /** The files that the action leaves in conflict. */
  conflicts?: Bytes[]
  /** Git stops halfway and reports failure, as it does at a conflict. */
  stops?: boolean
  /** That failure is Git's answer and leaves nothing to resolve, as when a bisection has only skipped commits left. */
  stopsWithAnswer?: boolean
  /** Sentences for after the run, in place of those that `report` gives. */
  result?: string
  /** Only the commands are known: the rest needs a rehearsal. */
  isCommandOnly?: boolean
  /**
   * The action runs as two, and `then` is planned again after `first` has run. `expected` is the fingerprint that the
   * plan of `then` has now.
   */
  stages?: { first: Action; then: Action; expected: string }
  byHand?: GitCommand
  /** What a `pathlight recover` command writes. */
  recovery?: Recovery
  /** What a rehearsal did to refs. Missing from a plan that is `isCommandOnly`. */
  report?: RefReport
  /** The last check before running, for what is too slow for a keystroke. */
  confirm?: () => Promise<void>
  /**
   * Asks Git whether the commands would now make exactly the predicted changes, whatever has happened since. If so, a run
   * needs neither a new plan nor `confirm`.
   */
  isStillTrue?: () => Promise<boolean>
}

export interface ParseContext {
  state: RepositoryState
  folder: Bytes
  roots: readonly Bytes[]
  /** The value of `-c sequence.editor`, if it was given. */
  sequenceEditor?: string
  /** `-c core.editor=true` was given, so Git opens no editor. */
  skipsEditor: boolean
  /** There is a window or a terminal, so the user can be asked things. */
  isAttended: boolean
  /** Reads a file named on the command line, or standard input for `-`. */
  readInput: (name: string) => Promise<Bytes>
}

/** What is needed to parse, check and explain a verb's actions, whether or not they need a repository. */
export interface VerbDefinition<Name extends VerbName = VerbName> extends CommandSyntax, ExplainedCommand {
  /** The words after "git". */
  name: Name
  /** The verb takes no paths: the words after its options become the action's `operands`. */
  takesOperands?: true
  /** The command does not accept `--pathspec-from-file`. */
  argumentsOnly?: true
  /** The schema of the fields that only this verb's actions have. See `VerbWithPayload`. */
  payload?: z.ZodObject
}

/** An entry in the window's menu of verbs. Fields that are left out get defaults. */
type MenuEntry = Pick<Preset, 'label' | 'help'> &
  Partial<Pick<Preset, 'options' | 'everything' | 'takesPaths' | 'commandHint'>>

/**
 * One kind of action on a repository. Code that needs to know something about a verb asks here, and never compares names.
 * Declare each verb with its type, as in `const add: Verb<'add'>`: the type `Action` is derived from those declarations.
 */
export interface Verb<Name extends VerbName = VerbName> extends VerbDefinition<Name>, VerbExplanations<Name> {
  /** False for a verb that only the window offers, because Git has no command of that name. */
  typable?: false
  /** How the installed Git matches a pathspec for this command. Absent if the command takes no pathspec. */
  matcher?: Pick<GitMatcher, 'tracksMatches'>
  /**
   * Given paths, the verb neither reads nor changes any others, so only those are read again before and after a run.
   */
  staysInSelection?: true
  /** Without paths, the command works on the current folder instead of the whole working tree. */
  startsInFolder?: true
  /** Some of its actions only read, so the verb itself decides whether a locked index is in the way. */
  mayOnlyRead?: true

  /** Corrects what the generic parser gets wrong in a typed command, such as which operand is a revision. */
  parse?(action: ActionOf<Name>, typed: Arguments, context: ParseContext): Action | Promise<Action>
  title(options: Options, action: ActionOf<Name>): string
  /** What the action does, in a sentence or two. */
  explain(action: ActionOf<Name>): string
  predict(request: Request<Name>): Promise<Prediction>
  /** The action's command, where `spell` would get it wrong. Used when `predict` throws. */
  asCommand?(request: Pick<Request<Name>, 'place' | 'action' | 'picked'>): GitCommand
  /** Whether the plan depends on which untracked files there are, beyond those in the way of what it writes. */
  seesUntracked?(action: ActionOf<Name>, state: RepositoryState): boolean | Promise<boolean>
  /** The paths that the action works on, if they are in its payload and not in its selection. */
  pathsIn?(action: ActionOf<Name>): Bytes[]
  /**
   * Whether the verb would act on this file if its folder were named. By default, true if the file has a staged change.
   */
  takesFromFolder?(file: ChangedFile): boolean
  /**
   * An equivalent action, such as checkout for restore. The plan uses it if it has the same effect, or if it
   * `isNeeded`.
   */
  respell?(action: ActionOf<Name>, state: RepositoryState): { action: Action; isNeeded: boolean } | null

  // For the window. `Preset` and `PlanSummary` describe each field.
  presets?: MenuEntry[]
  operand?: Preset['operand']
  recordsCommit?: true
  isTransfer?: true
  resolvesConflict?: true
  /** The diff to show for a file that the plan lists but does not change. */
  comparisonOf?(state: RepositoryState, path: Bytes): Promise<Comparison>
  lineSource?(action: ActionOf<Name>): string | undefined
}

/** A verb whose actions have fields of their own: `const rebase: VerbWithPayload<'rebase', typeof payload>`. */
export interface VerbWithPayload<Name extends VerbName, Schema extends z.ZodObject> extends Verb<Name> {
  payload: Schema
}

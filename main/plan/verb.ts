import type * as z from 'zod'
import type { Action, Options, ActionOf, VerbName } from '../../shared/model/action'
import type { Bytes } from '../../shared/util/bytes'
import type { Command, GitCommand } from '../../shared/command/command'
import type { Arguments } from '../../shared/command/options'
import type { Advice } from '../../shared/pathspec/advice/advice'
import type { GitReading } from '../../shared/pathspec/misreadings'
import type { Offer } from '../../shared/model/plan'
import type { Preset } from '../../shared/model/verbs'
import type { CommandSyntax } from '../../shared/features/explain/words/grammar'
import type { RepositoryState } from '../state/state'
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
}

/** What a verb gets to predict one of its actions. */
export interface Request<Name extends VerbName = VerbName> extends PlanContext {
  depth: Depth
  action: ActionOf<Name>
  picked: Picked
  /** The verb tells its effect by applying it to this. */
  simulation: Simulation
  advice: Advice[]
  /** For a verb that stands for others. */
  planOther: (action: Action, depth: Depth) => Promise<Plan>
}

export interface Prediction {
  /** None if there is nothing to run. */
  commands: Command[]
  /** The picked paths that matter. If Git would misread the pattern, these are named instead. */
  subjects?: Bytes[]
  /** Further reasons to name the files instead. */
  misreadings?: Advice[]
  /** Files that go somewhere else than the index or the working tree: into a commit, say. */
  recorded?: { into: string; paths: Bytes[] }
  /** Files that were picked, or lie in a picked folder, but are left alone. */
  spared?: { path: Bytes; reason: string }[]
  /** It achieves something even if no file changes. */
  worthwhile?: boolean
  /** Its plan is shown before it runs, though it overwrites no file. */
  needsReview?: boolean
  /** It destroys something other than files, such as commits on a remote. */
  destructive?: boolean
  /** In words, what changes besides files. They count in the plan's fingerprint. */
  moves?: string[]
  /** Where the effect is, if not in the index or the working tree: "origin", say. */
  destination?: string
  offers?: Offer[]
  /** The files that it leaves in conflict. */
  conflicts?: Bytes[]
  /** Git stops halfway and reports failure, as it does at a conflict. */
  stops?: boolean
  /** Only the commands are known: the rest needs a rehearsal. */
  isCommandOnly?: boolean
  /** It runs as two actions, the second planned again after the first. `expected` is that plan's fingerprint now. */
  stages?: { first: Action; then: Action; expected: string }
  byHand?: GitCommand
  /** What a rehearsal did to refs. Missing from a plan that is `isCommandOnly`. */
  report?: RefReport
  /** The last check before running, for what is too slow for a keystroke. */
  confirm?: () => Promise<void>
}

export interface ParseContext {
  state: RepositoryState
  folder: Bytes
  roots: readonly Bytes[]
  /** The value of `-c sequence.editor`, if it was given. */
  sequenceEditor?: string
  /** Reads a file named on the command line, or standard input for `-`. */
  readInput: (name: string) => Promise<Bytes>
}

/** What is needed to parse, check and explain a verb's actions, whether or not they need a repository. */
export interface VerbDefinition<Name extends VerbName = VerbName> extends CommandSyntax, ExplainedCommand {
  /** The words after "git". */
  name: Name
  /** It takes no paths: the words after its options become the action's `operands`. */
  takesWords?: true
  /** It takes no `--pathspec-from-file`. */
  argumentsOnly?: true
  /** The schema of the fields that only its actions have. See `VerbWithPayload`. */
  payload?: z.ZodObject
}

/** An entry in the window's menu of verbs. What it leaves out has a default. */
type MenuEntry = Pick<Preset, 'label' | 'help'> &
  Partial<Pick<Preset, 'options' | 'everything' | 'takesPaths' | 'commandHint'>>

/**
 * One kind of action on a repository. Code that needs to know something about a verb asks here, and never compares names.
 * Declare each verb with its type, as in `const add: Verb<'add'>`: the type `Action` is derived from those declarations.
 */
export interface Verb<Name extends VerbName = VerbName> extends VerbDefinition<Name>, VerbExplanations<Name> {
  /** False for a verb that the window offers and that has no Git command of its name. */
  typable?: false
  /** How the installed Git matches for this command; absent if it takes no pathspec. */
  reading?: Pick<GitReading, 'tracksMatches'>
  /** Given paths, it neither looks at nor changes any others, so only those are read before and after it runs. */
  staysInSelection?: true
  /** Without paths, it starts from the current folder instead of the top. */
  startsInFolder?: true

  /** Fixes what the common reading of a typed command gets wrong, such as which operand is a revision. */
  parse?(action: ActionOf<Name>, typed: Arguments, context: ParseContext): Action | Promise<Action>
  title(options: Options, action: ActionOf<Name>): string
  /** What the action does, in a sentence or two. */
  explain(action: ActionOf<Name>): string
  predict(request: Request<Name>): Promise<Prediction>
  /** The paths that it works on, if they are in its payload and not in its selection. */
  pathsIn?(action: ActionOf<Name>): Bytes[]
  /** Whether naming this file's folder would take the file in. By default, any file with a staged change is taken. */
  takesFromFolder?(file: ChangedFile): boolean
  /** Another spelling of the action. The plan uses it if it has the same effect, or if it `isNeeded`. */
  respell?(action: ActionOf<Name>, state: RepositoryState): { action: Action; isNeeded: boolean } | null

  // For the window. `Preset` and `PlanSummary` describe each field.
  presets?: MenuEntry[]
  operand?: Preset['operand']
  recordsCommit?: true
  isTransfer?: true
  resolvesConflict?: true
  lineSource?(action: ActionOf<Name>): string | undefined
}

/** A verb whose actions have fields of their own: `const rebase: VerbWithPayload<'rebase', typeof payload>`. */
export interface VerbWithPayload<Name extends VerbName, Schema extends z.ZodObject> extends Verb<Name> {
  payload: Schema
}

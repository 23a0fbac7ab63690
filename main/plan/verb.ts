import type { Action, Options } from '../../shared/model/action'
import type { Bytes } from '../../shared/util/bytes'
import type { Command, GitCommand } from '../../shared/command/command'
import type { Arguments, OptionTable } from '../../shared/command/options'
import type { Advice } from '../../shared/pathspec/advice/advice'
import type { GitReading } from '../../shared/pathspec/misreadings'
import type { Offer } from '../../shared/model/plan'
import type { Preset } from '../../shared/model/verbs'
import type { RepositoryState } from '../state/state'
import type { Picked } from './picked'
import type { Plan } from './planner'
import type { RefReport } from '../git/scratch/ref-report'
import type { Simulation } from './simulate/simulation'

/** Where commands run. */
export interface Place {
  /** The folder that the shown commands are typed in, from the root and with its slash. */
  folder: Bytes
  roots: readonly Bytes[]
}

/**
 * How far planning may go. A `sketch` keeps up with typing, and leaves out what needs a rehearsal. Only `online`
 * may ask a remote what it has.
 */
export type Depth = 'quick' | 'full' | 'online'

export interface Request {
  depth: Depth
  state: RepositoryState
  place: Place
  action: Action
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
  /** What a rehearsal did to refs. Missing from a sketch. */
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

export interface Verb extends OptionTable {
  /** The words after "git". */
  name: string
  /** False for a verb that the window offers and that has no Git command of its name. */
  typable?: false
  /** How the installed Git matches for this command; absent if it takes no pathspec. */
  reading?: Pick<GitReading, 'tracksMatches'>
  /** It takes no paths: the words after its options become the action's `operands`. */
  takesWords?: true
  /** Given paths, it neither looks at nor changes any others, so only those are read before and after it runs. */
  staysInSelection?: true
  /** It takes no `--pathspec-from-file`. */
  argumentsOnly?: true
  /** Without paths, it starts from the current folder instead of the top. */
  startsInFolder?: true
  operand?: Preset['operand']
  presets: (Pick<Preset, 'label' | 'help'> &
    Partial<Pick<Preset, 'options' | 'everything' | 'takesPaths' | 'commandHint'>>)[]
  recordsCommit?: true
  isTransfer?: true
  resolvesConflict?: true
  lineSource?: (action: Action) => string | undefined
  /** Fixes what the common reading of a typed command gets wrong, such as which operand is a revision. */
  parse?: (action: Action, typed: Arguments, context: ParseContext) => Action | Promise<Action>
  title: (options: Options, action: Action) => string
  explain: (action: Action) => string
  predict: (request: Request) => Promise<Prediction>
}

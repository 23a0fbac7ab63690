import type { Command } from '../../shared/command/command'
import type { Action } from '../../shared/model/action'
import type { Certainty, Change, Refusal } from '../../shared/model/plan'
import type { Bytes } from '../../shared/util/bytes'
import type { JournalContext, JournalEngine } from '../journal/context'
import type { Abandoning } from '../journal/snapshots'
import type { Touched } from '../journal/touched'
import type { Prediction } from '../plan/verb'

/** A plan made on a fresh state, with all that running it needs. */
export interface PreparedPlan extends Pick<
  Prediction,
  'stops' | 'stages' | 'recovery' | 'opensEditor' | 'isInteractive'
> {
  certainty: Certainty
  idle: boolean
  title: string
  files: number
  fingerprint: string
  commands: Command[]
  changes: Change[]
  touched: Touched[]
  abandoning: Abandoning
  /** Which files the commands could change if the plan were wrong. With `hooks`, they may run programs of the user's. */
  reach: 'own-paths' | 'any-path' | 'hooks'
  isTransfer: boolean
  recordsCommit: boolean
  linked: Bytes[]
  refusal: Refusal | null
}

export interface RunEngine extends JournalEngine {
  /** Reads the state again, and plans the action on it. `isFresh`: the state was read just now. */
  prepare: (action: Action, options?: { isFresh: boolean }) => Promise<PreparedPlan>
  /** Reads the state after the prepared plan has run. */
  conclude: () => Promise<void>
}

/** The parts of an open repository that a run needs. */
export interface RunContext extends JournalContext {
  engine: RunEngine
  /** Absent on the command line, which, like Git, runs in any repository without asking for trust. */
  trustCheck?: { require: (nested: readonly string[]) => Promise<void> }
}

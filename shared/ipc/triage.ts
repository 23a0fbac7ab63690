import * as z from 'zod'
import type { CheckedSeries, CommandRuns } from '../features/review/triage/results'
import type { Applicability } from '../features/review/views'
import { appCall, engineCall, repositoryCall } from './call'
import { elements, key } from './review'

const MAX_COMMAND_LENGTH = 10_000
/** Null for each round's own. */
const base = z.string().nullable()

export const TRIAGE_ENGINE_CALLS = {
  ownedElements: engineCall<string[]>()(key, elements, z.string()),
}

export const TRIAGE_APP_CALLS = {
  /** Tries a round on a base, and sends an event for each patch that takes time. A new call stops the previous one. */
  checkSeries: repositoryCall<CheckedSeries>()(key, base, z.number()),
  stopChecking: appCall<void>()(),
  /** Queues a shell command for each of these rounds. */
  runOnSeries: repositoryCall<void>()(z.array(key).min(1), z.string().max(MAX_COMMAND_LENGTH), base),
  /** With null, all of them. */
  stopRunOnSeries: repositoryCall<void>()(key.nullable()),
  commandRuns: repositoryCall<CommandRuns>()(),
  commandRunOutput: repositoryCall<string>()(key),
}

export type TriageEvent =
  /** `call` is the number that `checkSeries` was given. */
  | { kind: 'applicability'; call: number; key: string; result: Applicability }
  | { kind: 'command-runs'; root: string; isOnlyOutput: boolean }

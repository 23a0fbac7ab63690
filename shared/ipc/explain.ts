import * as z from 'zod'
import { actionSchema } from '../model/action'
import { SHELLS } from '../command/shell'
import type { Diagnosis } from '../features/explain/errors'
import type { Graphs, Picture, Spelling } from '../features/explain/picture'
import type { Grammar } from '../features/explain/words/grammar'
import { appCall, engineCall, repositoryCall } from './call'

export const EXPLAIN_ENGINE_CALLS = {
  /** Null for a plan that would not run. */
  picture: engineCall<Picture | null>()(actionSchema),
  /** Null unless a branch, a tag or HEAD moves. */
  graphs: engineCall<Graphs | null>()(actionSchema),
  spellings: engineCall<Spelling[]>()(actionSchema, z.enum(SHELLS)),
  /** Takes a refusal or a failed run's output, true if it is the output, and the action that led to it. */
  diagnose: engineCall<Diagnosis | null>()(z.string(), z.boolean(), actionSchema.nullable()),
}

export interface ReplayScript {
  text: string
  steps: number
  /** What the script cannot repeat. */
  warnings: string[]
}

const replayOptions = z.object({ withEdits: z.boolean() })

export const EXPLAIN_APP_CALLS = {
  replayScript: repositoryCall<ReplayScript>()(replayOptions),
  /** Gives the file's path, or null if the dialog is cancelled. */
  saveReplayScript: repositoryCall<string | null>()(replayOptions),
  gitGrammar: appCall<Grammar>()(),
}

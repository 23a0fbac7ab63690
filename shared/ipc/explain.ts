import * as z from 'zod'
import { actionSchema } from '../model/action'
import { SHELLS } from '../command/shell'
import type { Diagnosis } from '../features/explain/errors'
import type { Graphs, Picture, Spelling } from '../features/explain/picture'
import type { Grammar } from '../features/explain/words/grammar'
import { call } from './call'

export const EXPLAIN_ENGINE_CALLS = {
  /** Null for a plan that would not run. */
  picture: call<Picture | null>()(actionSchema),
  /** Null unless a branch, a tag or HEAD moves. */
  graphs: call<Graphs | null>()(actionSchema),
  spellings: call<Spelling[]>()(actionSchema, z.enum(SHELLS)),
  /** A refusal, or with true the output of a failed run, and the action that led to it. */
  diagnose: call<Diagnosis | null>()(z.string(), z.boolean(), actionSchema.nullable()),
}

export interface ReplayScript {
  text: string
  steps: number
  /** What the script cannot repeat. */
  warnings: string[]
}

const replayOptions = z.object({ withEdits: z.boolean() })

export const EXPLAIN_APP_CALLS = {
  replayScript: call<ReplayScript>()(replayOptions),
  /** Gives the file's path, or null if the dialog is cancelled. */
  saveReplayScript: call<string | null>()(replayOptions),
  gitGrammar: call<Grammar>()(),
}

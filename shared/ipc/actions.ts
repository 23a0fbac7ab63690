// Planning, running and undoing an action, whichever feature it belongs to.
import * as z from 'zod'
import { actionSchema } from '../model/action'
import { engineCall, page, repositoryCall } from './call'
import { SHELLS } from '../command/shell'
import { directionSchema, type JournalEntry, type RunResult, type StepResult } from '../model/journal'
import type { PlanRow, PlanSummary, TypedCommand } from '../model/plan'
import type { Preset } from '../model/verbs'

const shell = z.enum(SHELLS)

export const ACTION_ENGINE_CALLS = {
  presets: engineCall<Preset[]>()(),
  parseLine: engineCall<TypedCommand>()(z.string()),
  plan: engineCall<PlanSummary>()(actionSchema, shell),
  /** Like `plan`, but null if `abandonPlan` comes first. */
  planUnlessAbandoned: engineCall<PlanSummary | null>()(actionSchema, shell),
  /** Stops the action's rehearsal. */
  abandonPlan: engineCall<void>()(actionSchema),
  quickPlan: engineCall<PlanSummary>()(actionSchema, shell),
  planRows: engineCall<PlanRow[]>()(actionSchema, ...page),
  planText: engineCall<string>()(actionSchema, shell),
  /** The last argument is the repository's id. */
  textToCopy: engineCall<string>()(actionSchema, shell, z.string()),
  shorten: engineCall<string[] | null>()(actionSchema),
  /** An action's command, without planning it and without its paths. Null for a verb that is not a Git command. */
  spellAction: engineCall<string | null>()(actionSchema, shell),
}

export const ACTION_APP_CALLS = {
  run: repositoryCall<RunResult>()(
    actionSchema,
    z.object({
      fingerprint: z.string(),
      withoutSnapshot: z.boolean(),
      dropsHistory: z.boolean().optional(),
      withoutPreview: z.boolean().optional(),
    }),
  ),
  cancel: repositoryCall<void>()(),
  journal: repositoryCall<JournalEntry[]>()(),
  clearJournal: repositoryCall<void>()(),
  step: repositoryCall<StepResult>()(
    directionSchema,
    z.object({ id: z.number().optional(), overwrite: z.array(z.string()) }),
  ),
}

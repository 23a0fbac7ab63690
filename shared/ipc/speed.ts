import * as z from 'zod'
import { actionSchema } from '../model/action'
import { SHELLS } from '../command/shell'
import { comparisonSchema, type Diff } from '../diff/diff'
import type { PlanSummary } from '../model/plan'
import { engineCall } from './call'

/** One of Git's own means to be quicker on a large repository. */
export interface Accelerator {
  name: string
  label: string
  help: string
  isOn: boolean
  /** Why it cannot be had here. */
  obstacle: string | null
}

export const SPEED_ENGINE_CALLS = {
  accelerators: engineCall<Accelerator[]>()(),
  /** Like `plan`, but null if `abandonPlan` comes first. */
  planUnlessAbandoned: engineCall<PlanSummary | null>()(actionSchema, z.enum(SHELLS)),
  /** Stops the action's rehearsal. */
  abandonPlan: engineCall<void>()(actionSchema),
  /** Like `diff`, but fails if the same pane asks for another first. */
  paneDiff: engineCall<Diff>()(z.enum(['changes', 'history']), comparisonSchema, z.boolean()),
}

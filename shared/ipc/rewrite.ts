import * as z from 'zod'
import type { Forecast, RebaseRange } from '../features/rewrite/range'
import { actionSchema, envelopeSchema } from '../model/action'
import { engineCall } from './call'

export const REWRITE_ENGINE_CALLS = {
  /** Takes the options and operands of `git rebase -i`. */
  rebaseRange: engineCall<RebaseRange>()(envelopeSchema.shape.options, z.array(z.string())),
  /** Takes an action of the rebase editor. */
  rebaseForecast: engineCall<Forecast>()(actionSchema),
}

import * as z from 'zod'
import type { BisectStatus, Verdict } from '../features/bisect/status'
import { engineCall } from './call'

export const BISECT_ENGINE_CALLS = {
  bisectStatus: engineCall<BisectStatus | null>()(),
  /** By commit id. Empty if no bisection is in progress. */
  bisectVerdicts: engineCall<Record<string, Verdict>>()(z.array(z.string().regex(/^[0-9a-f]{40,64}$/)).max(1000)),
}

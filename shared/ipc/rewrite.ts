import * as z from 'zod'
import type { RebaseRange } from '../features/rewrite/range'
import { engineCall } from './call'

export const REWRITE_ENGINE_CALLS = {
  /** From a base, or with null from the root, up to HEAD. */
  rebaseRange: engineCall<RebaseRange>()(z.string().nullable()),
}

import * as z from 'zod'
import type { RebaseRange } from '../features/rewrite/range'
import { engineCall } from './call'

export const REWRITE_ENGINE_CALLS = {
  /** The commits from a base up to HEAD. A base of null means from the root commit. */
  rebaseRange: engineCall<RebaseRange>()(z.string().nullable()),
}

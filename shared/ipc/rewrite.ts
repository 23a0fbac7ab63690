import * as z from 'zod'
import type { RebaseRange, TypedRange } from '../features/rewrite/range'
import { envelopeSchema } from '../model/action'
import { engineCall } from './call'

export const REWRITE_ENGINE_CALLS = {
  /** The commits from a base up to HEAD. A base of null means from the root commit. */
  rebaseRange: engineCall<RebaseRange>()(z.string().nullable()),
  /** Takes the command's options and operands. */
  typedRebaseRange: engineCall<TypedRange>()(envelopeSchema.shape.options, z.array(z.string())),
}

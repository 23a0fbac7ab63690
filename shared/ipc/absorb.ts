import * as z from 'zod'
import type { AbsorbListing } from '../features/rewrite/absorb'
import { selectionSchema } from '../model/action'
import { engineCall } from './call'

export const ABSORB_ENGINE_CALLS = {
  /** The second argument is the base. Without one, the unpushed commits can take hunks. */
  absorbListing: engineCall<AbsorbListing>()(selectionSchema, z.string().nullable()),
}

import * as z from 'zod'
import type { CleanUp } from '../features/refs/clean-up'
import type { OperationDetails, ReflogEntry } from '../features/refs/details'
import type { RefListing } from '../features/refs/listing'
import { engineCall, page } from './call'

const loggedRef = z.string().regex(/^(HEAD|refs\/[^\0-\x20:?*[\\^~]+)$/)

export const REF_ENGINE_CALLS = {
  /** Null if the listing still has the given digest. */
  refListing: engineCall<RefListing | null>()(z.string()),
  /** With an empty target, the default branches are searched. */
  cleanUp: engineCall<CleanUp>()(z.string()),
  reflogLength: engineCall<number>()(loggedRef),
  reflogEntries: engineCall<ReflogEntry[]>()(loggedRef, ...page),
  operationDetails: engineCall<OperationDetails | null>()(),
}

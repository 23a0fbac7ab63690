import * as z from 'zod'
import type { OperationDetails, RebaseRange, ReflogEntry } from '../refs/details'
import type { RefListing } from '../refs/listing'
import { call, page } from './call'

const loggedRef = z.string().regex(/^(HEAD|refs\/[^\0-\x20:?*[\\^~]+)$/)

export const REF_ENGINE_CALLS = {
  /** Null if the listing still has the given digest. */
  refListing: call<RefListing | null>()(z.string()),
  reflogLength: call<number>()(loggedRef),
  reflogEntries: call<ReflogEntry[]>()(loggedRef, ...page),
  operationDetails: call<OperationDetails | null>()(),
  /** From a base, or with null from the root, up to HEAD. */
  rebaseRange: call<RebaseRange>()(z.string().nullable()),
}

import * as z from 'zod'
import { actionSchema } from '../model/action'
import { SHELLS } from '../command/shell'
import type { OperationDetails, RebaseRange, ReflogEntry } from '../features/refs/details'
import type { RefListing } from '../features/refs/listing'
import { call, page } from './call'

const loggedRef = z.string().regex(/^(HEAD|refs\/[^\0-\x20:?*[\\^~]+)$/)

export const REF_ENGINE_CALLS = {
  /** Null if the listing still has the given digest. */
  refListing: call<RefListing | null>()(z.string()),
  reflogLength: call<number>()(loggedRef),
  reflogEntries: call<ReflogEntry[]>()(loggedRef, ...page),
  parentsOf: call<string[]>()(z.string().regex(/^[0-9a-f]{40,64}$/)),
  operationDetails: call<OperationDetails | null>()(),
  /** From a base, or with null from the root, up to HEAD. */
  rebaseRange: call<RebaseRange>()(z.string().nullable()),
  /** An action's command without its plan, and without paths. Null for a verb that is no Git command. */
  spellAction: call<string | null>()(actionSchema, z.enum(SHELLS)),
}

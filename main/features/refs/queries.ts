import type { ReflogEntry } from '../../../shared/features/refs/details'
import type { QueryContext } from '../../plan/query-context'
import { findCleanUp } from './clean-up'
import { createLister } from './listing'
import { describeOperation } from './operation'

export function refQueries({ state }: QueryContext) {
  const listingOf = createLister()
  return {
    async refListing(knownDigest: string) {
      const listing = await listingOf(await state())
      return listing.digest === knownDigest ? null : listing
    },

    cleanUp: async (target: string) => findCleanUp(await state(), target),

    reflogLength: async (ref: string) => (await state()).reader.reflogLength(ref),

    async reflogEntries(ref: string, start: number, count: number): Promise<ReflogEntry[]> {
      const { reader } = await state()
      const moves = await reader.reflogPage(ref, start, count)
      const oids = moves.map(({ oid }) => oid)
      const unreached = new Set(await reader.unreachedAmong(oids, ['branches', 'remotes', 'tags']))
      return moves.map((move) => ({ ...move, isUnreached: unreached.has(move.oid) }))
    },

    async operationDetails() {
      const now = await state()
      return describeOperation(now, await listingOf(now))
    },
  }
}

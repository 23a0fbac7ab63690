import { NO_REFS, type RefListing } from '../../../shared/features/refs/listing'
import { defineQuery, type Query } from '../../data/query/query'
import { afterFileList } from '../../data/query/order'
import { api } from '../../data/bridge'
import { sharedQuery } from '../../data/query/shared-query'
import { summaryOf, useApp } from '../../data/app'

const listingQuery: Query<[], RefListing> = {
  name: 'refListing',
  after: afterFileList,
  oneAtATime: true,
  // The engine answers null if nothing has changed, which saves sending thousands of refs again.
  fetch: async (_, { previous = NO_REFS }) => (await api.refListing(previous.digest)) ?? previous,
}

export const refListing = sharedQuery(listingQuery, { args: () => [], showsOwnProblem: true })

export const currentListing = (): RefListing => refListing.get().data ?? NO_REFS

export function useListing<Selected>(selector: (listing: RefListing) => Selected): Selected {
  return refListing.use(({ data }) => selector(data ?? NO_REFS))
}

const operationQuery = defineQuery({
  name: 'operationDetails',
  oneAtATime: true,
  fetch: async ([isInProgress]: [boolean]) => (isInProgress ? api.operationDetails() : null),
})

/** The merge, rebase or the like that is in progress. */
export const operationDetails = sharedQuery(operationQuery, {
  args: () => [Boolean(summaryOf(useApp.getState())?.operation)],
})

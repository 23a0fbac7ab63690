import type { LinePlace, Thread } from '../../../shared/features/pulls/pull'
import { pullOfTopic } from '../../../shared/features/pulls/refs'
import type { Discussion, PullRow, PullsView } from '../../../shared/features/pulls/views'
import type { SeriesRow } from '../../../shared/features/review/views'
import type { Problem } from '../../../shared/util/problem'
import { api } from '../../data/bridge'
import { attempt } from '../../data/notices'
import { callQuery } from '../../data/query/query'
import { sharedQuery } from '../../data/query/shared-query'
import { useQuery } from '../../data/query/useQuery'
import { isViewShown, useView } from '../../data/views'
import { reviewInbox, selectedSeries } from '../review/queries'
import { REVIEW_VIEW, useReview } from '../review/store'

/** Going down the list with the keys must not use up the rate limit. */
const REST_BEFORE_READING_MS = 200

export const pullsView = sharedQuery(callQuery('pullsView', { scope: 'repository', oneAtATime: true }), {
  args: () => (isViewShown(REVIEW_VIEW) ? [] : null),
  sources: () => [useView],
  onData: ({ connected, wasRefreshed }) => void (connected && !wasRefreshed && attempt(api.refreshPulls())),
})

export const usePulls = (): PullsView | undefined => pullsView.use(({ data }) => data)

export function reloadList(): void {
  pullsView.refetch()
  reviewInbox.refetch()
}

/** Null unless it is a pull request of the connected remote. */
export function numberOf(view: PullsView | undefined, series: SeriesRow | undefined): number | null {
  const pull = series && pullOfTopic(series.topic)
  return pull && pull.remote === view?.connected?.remote ? pull.number : null
}

export const useNumber = (series: SeriesRow): number | null => pullsView.use(({ data }) => numberOf(data, series))

/** Undefined unless it is among the open ones. */
export const useRow = (series: SeriesRow): PullRow | undefined =>
  pullsView.use(({ data }) => data?.pulls[numberOf(data, series) ?? 0])

const discussionQuery = callQuery('pullDiscussion', { scope: 'repository', debounceMs: REST_BEFORE_READING_MS })

/** Of the selected pull request. */
export const discussion = sharedQuery(discussionQuery, {
  args() {
    const view = pullsView.get().data
    const number = isViewShown(REVIEW_VIEW) ? numberOf(view, selectedSeries()) : null
    return number === null ? null : [number]
  },
  sources: () => [useView, useReview, reviewInbox, pullsView],
  showsOwnProblem: true,
})

export function useDiscussion(series: SeriesRow): { data?: Discussion; problem?: Problem } {
  const number = useNumber(series)
  const { data, problem } = discussion.use((answer) => answer)
  return number === null ? {} : { data: data?.pull.number === number ? data : undefined, problem }
}

export async function refreshPulls(): Promise<void> {
  await api.refreshPulls()
  discussion.refetch()
}

const placesQuery = callQuery('placeThreads', { scope: 'repository' })

/** Each thread with its line in this round, which is null if it has none there, and undefined while that is unknown. */
export function usePlacedThreads(series: SeriesRow): { thread: Thread; place?: LinePlace | null }[] {
  const threads = useDiscussion(series).data?.threads ?? []
  const asked = threads.map(({ path, side, line, commit, excerpt }) => ({ path, side, line, commit, excerpt }))
  const { data, isCurrent } = useQuery(
    placesQuery,
    series.isListedOnly || asked.length === 0 ? null : [series.id, asked],
  )
  return threads.map((thread, at) => ({ thread, place: isCurrent ? data?.[at] : undefined }))
}

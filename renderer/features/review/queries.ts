import type { InboxView, SeriesRow } from '../../../shared/features/review/views'
import type { Reviews } from '../../../shared/features/review/notes'
import type { RepositorySettings } from '../../../shared/model/settings'
import type { Query } from '../../data/query/query'
import { elementsOf } from '../../actions/pathspec/elements'
import { api } from '../../data/bridge'
import { sharedQuery } from '../../data/query/shared-query'
import { isViewShown, useView } from '../../data/views'
import { repositorySettings } from '../../data/settings'
import { useReview, REVIEW_VIEW } from './store'
import { inboxRows, type InboxRow } from './rows'

interface InboxData extends InboxView {
  /** Only in the first answer. From then on, the store has the newest reviews. */
  storedReviews: Reviews | null
}

const inboxQuery: Query<[pattern: string, areas: RepositorySettings['savedPathspecs'] | undefined], InboxData> = {
  name: 'inbox',
  oneAtATime: true,
  async fetch([pattern, saved = []], { previous }) {
    const areas = saved.map((area) => elementsOf(area.pattern))
    const [inbox, storedReviews] = await Promise.all([
      api.inbox(elementsOf(pattern), areas),
      previous ? null : api.reviews(),
    ])
    return { ...inbox, storedReviews }
  },
}

/** Selects the first mail, unless the selected one is still listed or only hidden in a closed series. */
function keepSelection(inbox: InboxView, pattern: string): void {
  const { selected, toggled } = useReview.getState()
  const rows = inboxRows(inbox, toggled)
  if (selected !== null && rows.some(({ key }) => key === selected)) return
  if (pattern.trim() === '' && seriesWith(inbox, selected ?? '')) return
  const first = rows.find(({ key, series }) => key && series.isNewest) ?? rows[0]
  useReview.setState({ selected: first?.key ?? null, file: null, comparedWith: null })
}

export const reviewInbox = sharedQuery(inboxQuery, {
  args: () =>
    isViewShown(REVIEW_VIEW) ? [useReview.getState().pattern, repositorySettings.get().data?.savedPathspecs] : null,
  sources: () => [useReview, useView, repositorySettings],
  onData(inbox, _, [pattern]) {
    if (inbox.storedReviews) useReview.setState({ reviews: inbox.storedReviews })
    keepSelection(inbox, pattern)
  },
})

export const useInbox = (): InboxView | undefined => reviewInbox.use(({ data }) => data)

export const useInboxRows = (): InboxRow[] =>
  inboxRows(
    useInbox(),
    useReview((state) => state.toggled),
  )

const seriesWith = (inbox: InboxView | undefined, key: string | null) =>
  inbox?.series.find(({ coverKey, patches }) => coverKey === key || patches.some((patch) => patch.key === key))

export const selectedSeries = (): SeriesRow | undefined =>
  seriesWith(reviewInbox.get().data, useReview.getState().selected)

export const useSelectedSeries = (): SeriesRow | undefined =>
  seriesWith(
    useInbox(),
    useReview((state) => state.selected),
  )

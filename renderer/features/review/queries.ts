import type { InboxView, SeriesRow } from '../../../shared/features/review/views'
import type { Reviews } from '../../../shared/features/review/notes'
import { keysOf } from '../../../shared/features/review/rounds'
import { isFiltering } from '../../../shared/features/review/triage/filter'
import type { RepositorySettings } from '../../../shared/model/settings'
import type { Query } from '../../data/query/query'
import { elementsOf } from '../../actions/pathspec/elements'
import { api } from '../../data/bridge'
import { sharedQuery } from '../../data/query/shared-query'
import { isViewShown, useView } from '../../data/views'
import { repositorySettings } from '../../data/settings'
import { useReview, REVIEW_VIEW } from './store'
import { isNarrowed, type InboxRow } from './rows'
import { currentFilter, listedRows, useTriaged } from './triage/listed'
import { useTriage } from './triage/store'

interface InboxData extends InboxView {
  /** All that the reviews depend on, apart from the edits in this window. */
  reviewsOf: string
  /** Only if that has changed. `before` is what the store had when they were asked for. */
  loaded: { reviews: Reviews; before: Reviews } | null
}

let reloads = 0

const inboxQuery: Query<
  [pattern: string, areas: RepositorySettings['savedPathspecs'] | undefined, owner: string | null],
  InboxData
> = {
  name: 'inbox',
  oneAtATime: true,
  async fetch([pattern, saved = [], owner], { previous }) {
    const areas = saved.map((area) => elementsOf(area.pattern))
    const inbox = await api.inbox(elementsOf(pattern), areas, owner)
    // The reviews come with the rows: an edit before they are in would be saved over them.
    const parts = inbox.series.filter(({ isListedOnly }) => !isListedOnly).map(keysOf)
    const reviewsOf = `${reloads} ${parts.join(' ')}`
    const before = useReview.getState().reviews
    const loaded = reviewsOf === previous?.reviewsOf ? null : { reviews: await api.reviews(), before }
    return { ...inbox, reviewsOf, loaded }
  },
}

function takeReviews({ reviews, before }: NonNullable<InboxData['loaded']>): void {
  const edited = Object.entries(useReview.getState().reviews).filter(([key, review]) => review !== before[key])
  useReview.setState({ reviews: { ...reviews, ...Object.fromEntries(edited) } })
}

/** For when the stored reviews have changed, or what they carry over to later rounds. */
export function reloadReviews(): void {
  reloads++
  reviewInbox.refetch()
}

/** Selects the first mail, unless the selected one is still listed or only hidden in a closed series. */
export function keepSelection(inbox: InboxView, { keepsSelected = true } = {}): void {
  const { selected } = useReview.getState()
  const shown = seriesWith(inbox, selected)
  // A round that is superseded while it is being read stays in the list.
  if (shown && shown.source !== 'mail' && !shown.isNewest)
    useReview.setState(({ toggled }) => (shown.id in toggled ? {} : { toggled: { ...toggled, [shown.id]: true } }))
  const rows = listedRows(inbox, { keepsSelected })
  if (selected !== null && rows.some(({ key, keys }) => key === selected || keys.includes(selected))) return
  if (shown && !isNarrowed(inbox) && (keepsSelected || !isFiltering(currentFilter()))) return
  const first = rows.find(({ key, series }) => key && series.isNewest) ?? rows[0]
  useReview.setState({ selected: first?.key ?? first?.keys[0] ?? null, file: null, comparedWith: null })
}

export const reviewInbox = sharedQuery(inboxQuery, {
  args: () =>
    isViewShown(REVIEW_VIEW)
      ? [useReview.getState().pattern, repositorySettings.get().data?.savedPathspecs, useTriage.getState().owner]
      : null,
  sources: () => [useReview, useTriage, useView, repositorySettings],
  onData(inbox) {
    if (inbox.loaded) takeReviews(inbox.loaded)
    // What has just been added is selected before the list has it, and an answer from before that may still come in.
    const { selected } = useReview.getState()
    if (selected === null || seriesWith(inbox, selected) || reviewInbox.isCurrent()) keepSelection(inbox)
  },
})

export const useInbox = (): InboxView | undefined => reviewInbox.use(({ data }) => data)

export const currentRows = (): InboxRow[] => listedRows(reviewInbox.get().data)

export function useInboxRows(): InboxRow[] {
  const inbox = useInbox()
  return useTriaged(() => listedRows(inbox))
}

const seriesWith = (inbox: InboxView | undefined, key: string | null) =>
  key === null
    ? undefined
    : inbox?.series.find(({ coverKey, patches }) => coverKey === key || patches.some((patch) => patch.key === key))

export const selectedSeries = (): SeriesRow | undefined =>
  seriesWith(reviewInbox.get().data, useReview.getState().selected)

export const useSelectedSeries = (): SeriesRow | undefined =>
  seriesWith(
    useInbox(),
    useReview((state) => state.selected),
  )

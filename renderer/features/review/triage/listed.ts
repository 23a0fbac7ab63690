// The rows of the inbox as the filters leave them.
import { useSyncExternalStore } from 'react'
import { isFiltering, type Filter, type Findings, type Order } from '../../../../shared/features/review/triage/filter'
import type { InboxView } from '../../../../shared/features/review/views'
import { DEFAULT_REPOSITORY_SETTINGS } from '../../../../shared/model/settings'
import { memoizeLast } from '../../../data/memoize'
import { repositorySettings } from '../../../data/settings'
import { combine } from '../../../data/subscribable'
import { inboxRows, type Arrangement, type InboxRow } from '../rows'
import { useReview } from '../store'
import { commandRuns, currentRuns } from './runs'
import { useTriage } from './store'

const NOTHING_FOUND: Findings = { reviews: {}, results: {}, runs: {} }

const settings = () => repositorySettings.get().data ?? DEFAULT_REPOSITORY_SETTINGS
const filterWith = memoizeLast((filter: Filter, hidesDone: boolean): Filter => ({ ...filter, hidesDone }))
const findingsWith = memoizeLast(
  (reviews: Findings['reviews'], results: Findings['results'], runs: Findings['runs']) => ({ reviews, results, runs }),
)

export const currentFilter = (): Filter => filterWith(useTriage.getState().filter, settings().inboxHidesDone)

export const currentFindings = (): Findings =>
  findingsWith(useReview.getState().reviews, useTriage.getState().results, currentRuns())

const rowsWith = memoizeLast(
  (
    inbox: InboxView | undefined,
    toggled: Arrangement['toggled'],
    order: Order,
    filter: Filter,
    findings: Findings,
    kept: string | null,
  ) => inboxRows(inbox, { toggled, order, filter, findings, kept }),
)

/** The selected part is listed whatever the filter says, unless `keepsSelected` is false. */
export function listedRows(inbox: InboxView | undefined, { keepsSelected = true } = {}): InboxRow[] {
  const [{ toggled, selected }, filter] = [useReview.getState(), currentFilter()]
  // Without a filter the rows depend on neither, and so are not made again at each verdict or step.
  const [findings, kept] = isFiltering(filter)
    ? [currentFindings(), keepsSelected ? selected : null]
    : [NOTHING_FOUND, null]
  return rowsWith(inbox, toggled, settings().inboxOrder, filter, findings, kept)
}

const sources = combine([useReview, useTriage, commandRuns, repositorySettings])

/** Reads a value that is derived from the filters and the findings. `read` must give the same one until they change. */
export const useTriaged = <Value>(read: () => Value): Value => useSyncExternalStore(sources.subscribe, read)

import { mergeUnique } from '../../shared/util/merge-unique'
import { changesDiffs } from '../features/changes/diffs'
import { planDiffs } from '../features/diff/plans'
import type { DiffProviders } from '../features/diff/provider'
import { historyDiffs } from '../features/history/diffs'
import { reviewDiffs } from '../features/review/diffs'
import { timelineDiffs } from '../features/timeline/diffs'
import type { QueryContext } from '../plan/query-context'

/** The one list of what the diff viewer can show. */
export const diffProviders = (context: QueryContext): DiffProviders =>
  mergeUnique(
    changesDiffs(context),
    historyDiffs(context),
    planDiffs(context),
    reviewDiffs(context),
    timelineDiffs(context),
  )

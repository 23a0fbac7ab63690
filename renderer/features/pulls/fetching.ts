import {
  fetchOperandsOf,
  isPlainBranchName,
  pullOfTopic,
  sourceOfFetch,
  sourceOfRefs,
  type PullSource,
} from '../../../shared/features/pulls/refs'
import type { PullRow } from '../../../shared/features/pulls/views'
import type { SeriesRow } from '../../../shared/features/review/views'
import type { Action } from '../../../shared/model/action'
import { shownRoot } from '../../data/app'
import { api } from '../../data/bridge'
import { showView } from '../../data/views'
import { fetchAction } from '../remotes/actions'
import { reviewInbox } from '../review/queries'
import { REVIEW_VIEW, select } from '../review/store'

export const fetchPullAction = (source: PullSource | null): Action | null =>
  source && isPlainBranchName(source.baseBranch) ? fetchAction({}, ...fetchOperandsOf(source)) : null

/** `row` has the base that the pull request has now, which its author can change. */
export function sourceOf({ topic, commits }: SeriesRow, row: PullRow | undefined): PullSource | null {
  if (row) return { ...pullOfTopic(topic)!, folder: 'pull', baseBranch: row.baseBranch }
  return commits?.ref ? sourceOfRefs(commits.ref, commits.against) : null
}

/** Shows the pull request that a run has fetched, whether its command came from a button or was typed. */
export async function showIfFetched({ operands = [] }: Action, root: string): Promise<void> {
  const source = sourceOfFetch(operands)
  if (!source || root !== shownRoot()) return
  const id = await api.addFetchedPull(source)
  if (root !== shownRoot()) return
  showView(REVIEW_VIEW)
  reviewInbox.refetch()
  select(id)
}

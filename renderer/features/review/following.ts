// Keeps the rounds of branches and pull requests up with their refs, while Review is shown.
import { keysOf, roundsBeside } from '../../../shared/features/review/rounds'
import type { SeriesRow } from '../../../shared/features/review/views'
import { visible } from '../../../shared/util/bytes'
import { listOf } from '../../../shared/util/wording'
import { shownRoot } from '../../data/app'
import { api } from '../../data/bridge'
import { notify } from '../../data/notices'
import { defineQuery } from '../../data/query/query'
import { sharedQuery } from '../../data/query/shared-query'
import { isViewShown, showView, useView } from '../../data/views'
import { reviewInbox } from './queries'
import { REVIEW_VIEW, select, useReview } from './store'

async function followBranches(): Promise<void> {
  const root = shownRoot()
  const { recorded, problems } = await api.recordMoves()
  if (root !== shownRoot()) return
  if (problems.length > 0) useReview.setState({ problems })
  if (recorded.length > 0) reviewInbox.refetch()
  const moved = recorded
    .filter(({ version }) => version > 1)
    .map(({ title, version }) => `${visible(title)} (v${version})`)
  if (moved.length > 0) notify('note', { message: `A new round to review: ${listOf(moved)}.` })
}

sharedQuery(defineQuery({ name: 'recordMoves', oneAtATime: true, fetch: () => followBranches().then(() => null) }), {
  args: () => (isViewShown(REVIEW_VIEW) ? [] : null),
  sources: () => [useView],
})

/** `typed` is a branch or a range. */
export async function reviewBranch(typed: string): Promise<void> {
  const root = shownRoot()
  const id = await api.addBranch(typed)
  if (root !== shownRoot()) return
  reviewInbox.refetch()
  useReview.setState({ pattern: '' })
  select(id)
  showView(REVIEW_VIEW)
}

/** Selects it, and takes the topic's other earlier rounds out of the list again. */
export function showRound(round: SeriesRow): void {
  const others = new Set(roundsBeside(reviewInbox.get().data?.series ?? [], round).map(({ id }) => id))
  const kept = Object.entries(useReview.getState().toggled).filter(([id]) => !others.has(id))
  useReview.setState({ toggled: { ...Object.fromEntries(kept), ...(!round.isNewest && { [round.id]: true }) } })
  select(keysOf(round)[0]!)
}

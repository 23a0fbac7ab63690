import {
  filterTest,
  inOrder,
  isFiltering,
  type Filter,
  type Findings,
  type Order,
} from '../../../shared/features/review/triage/filter'
import type { PatchRow, SeriesRow, InboxView } from '../../../shared/features/review/views'

/**
 * `key` is the mail that the row stands for; a series stands for its cover letter, if it has one. `keys` are the parts
 * that an action on the row is for.
 */
export type InboxRow = { series: SeriesRow; keys: string[] } & (
  | { kind: 'series'; key: string | null; isOpen: boolean; shown: number }
  | { kind: 'patch'; key: string; patch: PatchRow; isAlone: boolean }
)

export interface Arrangement {
  toggled: Record<string, boolean>
  order: Order
  filter: Filter
  findings: Findings
  /** A part that stays listed though the filter would now hide it, as after a verdict. */
  kept: string | null
}

export const isNarrowed = (inbox: InboxView | undefined): boolean =>
  inbox !== undefined && (inbox.report?.kind === 'matched' || inbox.owner !== null)

export function inboxRows(
  inbox: InboxView | undefined,
  { toggled, order, filter, findings, kept }: Arrangement,
): InboxRow[] {
  const byPaths = isNarrowed(inbox)
  const passes = isFiltering(filter) ? filterTest(filter, findings) : () => true
  return inOrder(inbox?.series ?? [], order).flatMap((series): InboxRow[] => {
    // A branch can move very often, so its earlier rounds are listed only once the user has gone to them.
    if (series.source !== 'mail' && !series.isNewest && !(series.id in toggled)) return []
    const { coverKey } = series
    const touching = byPaths ? series.patches.filter(({ matching }) => matching > 0) : series.patches
    const patches = touching.filter((patch) => patch.key === kept || passes({ series, patch }))
    const isAlone = series.total === 1 && !coverKey
    const rows = patches.map((patch): InboxRow => ({
      kind: 'patch',
      key: patch.key,
      keys: [patch.key],
      series,
      patch,
      isAlone,
    }))
    const mayMatch = !byPaths || touching.length > 0 || series.matching > 0 || series.files === null
    const isListed =
      patches.length > 0 || (coverKey !== null && coverKey === kept) || (touching.length === 0 && passes({ series }))
    if (isAlone || !mayMatch || !isListed) return rows
    const isOpen = toggled[series.id] ?? series.isNewest
    // A verdict on the cover would reach the patches that are hidden.
    const keys = [
      ...(coverKey && patches.length === series.patches.length ? [coverKey] : []),
      ...patches.map(({ key }) => key),
    ]
    return [{ kind: 'series', key: coverKey, keys, series, isOpen, shown: patches.length }, ...(isOpen ? rows : [])]
  })
}

import type { PatchRow, SeriesRow, InboxView } from '../../../shared/features/review/views'
import { memoizeLast } from '../../data/memoize'

/** `key` is the mail that the row stands for; a series stands for its cover letter, if it has one. */
export type InboxRow =
  | { kind: 'series'; key: string | null; series: SeriesRow; isOpen: boolean; shown: number }
  | { kind: 'patch'; key: string; series: SeriesRow; patch: PatchRow; isAlone: boolean }

export const inboxRows = memoizeLast((inbox: InboxView | undefined, toggled: Record<string, boolean>): InboxRow[] => {
  const isFiltered = inbox?.report?.kind === 'matched'
  return (inbox?.series ?? []).flatMap((series): InboxRow[] => {
    // A branch can move very often, so its earlier rounds are listed only once the user has gone to them.
    if (series.source !== 'mail' && !series.isNewest && !(series.id in toggled)) return []
    const patches = isFiltered ? series.patches.filter(({ matching }) => matching > 0) : series.patches
    const isAlone = series.total === 1 && !series.coverKey
    const rows = patches.map((patch): InboxRow => ({ kind: 'patch', key: patch.key, series, patch, isAlone }))
    const mayMatch = patches.length > 0 || series.matching > 0 || series.files === null
    if (isAlone || (isFiltered && !mayMatch)) return rows
    const isOpen = toggled[series.id] ?? series.isNewest
    return [{ kind: 'series', key: series.coverKey, series, isOpen, shown: patches.length }, ...(isOpen ? rows : [])]
  })
})

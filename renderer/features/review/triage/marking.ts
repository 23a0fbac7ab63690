// Selecting several rows of the inbox, to act on them together.
import type { SeriesRow } from '../../../../shared/features/review/views'
import { memoizeLast } from '../../../data/memoize'
import { currentRows } from '../queries'
import type { InboxRow } from '../rows'
import { NOTHING_MARKED, useTriage } from './store'

export const isMarked = ({ keys }: InboxRow, marked: ReadonlySet<string>): boolean =>
  keys.length > 0 && keys.every((key) => marked.has(key))

export const markOnly = (rows: readonly InboxRow[]): void =>
  useTriage.setState({ marked: rows.length === 0 ? NOTHING_MARKED : new Set(rows.flatMap(({ keys }) => keys)) })

export function toggleMark(row: InboxRow): void {
  const marked = new Set(useTriage.getState().marked)
  // The cover stands for all patches, so it goes with any of them.
  if (isMarked(row, marked)) for (const key of [...row.keys, row.series.coverKey ?? '']) marked.delete(key)
  else for (const key of row.keys) marked.add(key)
  useTriage.setState({ marked })
}

export interface Marked {
  keys: string[]
  /** The rounds that those belong to, in the order of the list. */
  series: SeriesRow[]
}

/** What a filter has hidden since it was marked is never acted on. */
export const markedIn = memoizeLast((rows: readonly InboxRow[], marked: ReadonlySet<string>): Marked => {
  const touched = marked.size === 0 ? [] : rows.filter(({ keys }) => keys.some((key) => marked.has(key)))
  return {
    keys: [...new Set(touched.flatMap(({ keys }) => keys.filter((key) => marked.has(key))))],
    series: [...new Set(touched.map(({ series }) => series))],
  }
})

export const currentlyMarked = (): Marked => markedIn(currentRows(), useTriage.getState().marked)

import type { JournalEntry } from '../../../../shared/model/journal'
import type { Point } from '../../../../shared/model/timeline'
import type { RowId } from '../store'

/** A point, a journal entry, or an entry together with the point that its run led to. */
export interface TimelineRow {
  time: string
  title: string
  point?: Point
  entry?: JournalEntry
  /** The id of the point before it. */
  before?: number
  /** The command of a run that this page has started, while it runs. */
  running?: string
}

/** Newest first, as the points are given. The entries are given oldest first. */
export function timelineRows(points: Point[], entries: JournalEntry[]): TimelineRow[] {
  const unplaced = new Map(entries.map((entry) => [entry.id, entry]))
  const ofPoints = points.map((point, at): TimelineRow => {
    const entry = point.kind === 'action' && point.entry !== undefined ? unplaced.get(point.entry) : undefined
    if (entry) unplaced.delete(entry.id)
    return { time: point.time, title: entry?.title ?? point.title, point, entry, before: points[at + 1]?.id }
  })
  // Merged rather than sorted, so that each kind keeps its order even if the clock was set back.
  const rest = [...unplaced.values()].map((entry): TimelineRow => ({ time: entry.time, title: entry.title, entry }))
  const rows: TimelineRow[] = []
  for (const row of ofPoints) {
    while (rest.length > 0 && rest.at(-1)!.time >= row.time) rows.push(rest.pop()!)
    rows.push(row)
  }
  return [...rows, ...rest.reverse()]
}

export const idOf = ({ point, entry }: TimelineRow): RowId => ({ point: point?.id, entry: entry?.id })

/** The newest row stands in for one that is gone. */
export function indexOfRow(rows: TimelineRow[], id: RowId | null): number {
  const isIt = ({ point, entry }: TimelineRow) => (point && point.id === id?.point) || (entry && entry.id === id?.entry)
  return Math.max(0, rows.findIndex(isIt))
}

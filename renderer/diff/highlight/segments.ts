import type { DiffLine, DiffRow } from '../../../shared/diff/diff'
import type { Span } from './words'

/** A part of a line that has one style. */
export interface Segment {
  text: string
  /** The highlighter's classes. */
  syntax: string
  /** Among the words that differ from the line's counterpart. */
  changed: boolean
  /** Part of what a search has found, or of the match that it has gone to. */
  found?: 'match' | 'current'
}

export interface HighlightRequest {
  id: number
  fileName: string
  rows: DiffRow[]
}

export interface HighlightReply {
  id: number
  /** By line id. */
  segments: Map<number, Segment[]>
}

export function linesOf(row: DiffRow): DiffLine[] {
  if (row.kind !== 'pair') return row.kind === 'line' ? [row.line] : []
  return (row.left?.id === row.right?.id ? [row.left] : [row.left, row.right]).filter((line) => line !== null)
}

/** Splits the segments at the ends of the spans, which must be in order, and gives `mark` to those inside. */
export function markSpans(segments: Segment[], spans: Span[], mark: Partial<Segment>): Segment[] {
  if (spans.length === 0) return segments
  const marked: Segment[] = []
  let [start, next] = [0, 0]
  for (const segment of segments) {
    const end = start + segment.text.length
    for (let at = start; at < end;) {
      while (spans[next] && spans[next]!.to <= at) next++
      const { from = end, to = end } = spans[next] ?? {}
      const stop = Math.min(end, from <= at ? to : from)
      marked.push({ ...segment, ...(from <= at && mark), text: segment.text.slice(at - start, stop - start) })
      at = stop
    }
    start = end
  }
  return marked
}

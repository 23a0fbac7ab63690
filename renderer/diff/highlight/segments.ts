import type { DiffLine, DiffRow } from '../../../shared/diff/diff'

/** A part of a line that has one style. */
export interface Segment {
  text: string
  /** The highlighter's classes. */
  syntax: string
  /** Among the words that differ from the line's counterpart. */
  changed: boolean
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

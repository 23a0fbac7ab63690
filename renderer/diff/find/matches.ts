import type { DiffLine } from '../../../shared/diff/diff'
import type { FindMatch, FindQuery } from '../../../shared/ipc/diff'
import { markSpans, type Segment } from '../highlight/segments'
import type { Span } from '../highlight/words'

/** A long line can have more matches than can be drawn at once. */
const MAX_MARKS_IN_LINE = 300

/** What is being searched for, and the match that the user is at. */
export interface Search {
  query: FindQuery
  current: FindMatch | null
}

function spansIn(text: string, { text: wanted, matchCase }: FindQuery): Span[] {
  const pattern = new RegExp(wanted.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&'), matchCase ? 'gu' : 'giu')
  return Array.from(text.matchAll(pattern), ({ index, 0: found }) => ({ from: index, to: index + found.length }))
}

/** A match is one mark, whatever syntax and words it reaches over. */
function joinMatches(segments: Segment[]): Segment[] {
  const joined: Segment[] = []
  for (const segment of segments) {
    const last = joined.at(-1)
    if (segment.found && segment.found === last?.found) last.text += segment.text
    else joined.push({ ...segment })
  }
  return joined
}

/** Marks what the search finds in a line of the file with this key. */
export function markMatches(segments: Segment[], key: string, line: DiffLine, { query, current }: Search): Segment[] {
  const spans = spansIn(line.text, query)
  const number = current?.side === 'old' ? line.oldNumber : line.newNumber
  const hasCurrent = current?.file === key && current.number === number
  const at = hasCurrent ? spans.findIndex(({ to }) => to > current.offset - (line.omittedBefore ?? 0)) : -1
  const first = Math.max(0, at - MAX_MARKS_IN_LINE / 2)
  const marked = markSpans(segments, spans.slice(first, first + MAX_MARKS_IN_LINE), { found: 'match' })
  return joinMatches(markSpans(marked, at < 0 ? [] : [spans[at]!], { found: 'current' }))
}

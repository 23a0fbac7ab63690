import type { DiffLine } from './diff'

/** In characters. A longer line is cut. */
export const MAX_LINE_LENGTH = 2000
/** The same for a line that the user has opened. */
const MAX_OPEN_LINE_LENGTH = 100_000
/** So little is kept before the change that it is in view without scrolling, also in split view. */
const BEFORE_CHANGE = 30

function commonPrefix(a: string, b: string): number {
  let length = 0
  while (length < a.length && a.charCodeAt(length) === b.charCodeAt(length)) length++
  return length
}

/** Moves a cut out of the middle of a surrogate pair. */
const boundary = (text: string, at: number) => ((text.charCodeAt(at) & 0xfc00) === 0xdc00 ? at - 1 : at)

/** The part of a line that is shown. A line and its counterpart start at the same place, just before they differ. */
export function cutLine(
  text: string,
  counterpart: string | undefined,
  isOpen: boolean,
): Pick<DiffLine, 'text' | 'omitted' | 'omittedBefore'> {
  const max = isOpen ? MAX_OPEN_LINE_LENGTH : MAX_LINE_LENGTH
  if (Math.max(text.length, counterpart?.length ?? 0) <= max) return { text, omitted: 0 }
  const same = counterpart === undefined ? 0 : commonPrefix(text, counterpart)
  const lead = isOpen ? max / 2 : BEFORE_CHANGE
  const start = same > 2 * lead ? boundary(text, same - lead) : 0
  const end = boundary(text, Math.min(text.length, start + max))
  return { text: text.slice(start, end), omitted: text.length - end, ...(start > 0 && { omittedBefore: start }) }
}

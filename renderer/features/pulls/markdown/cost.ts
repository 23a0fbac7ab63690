// Markdown is parsed on the page's thread, and anyone can write a post. A few kilobytes of nested marks take seconds, and
// a table's short rows are each filled up to the width of its header.
const MAX_LENGTH = 20_000
const MAX_INLINE_MARKS = 1500
const MAX_TABLE_CELLS = 20_000
const DEEPLY_NESTED = /^[ \t]*(?:(?:>|[-+*][ \t]|\d{1,9}[.)][ \t])[ \t]*){30}/m

const countIn = (text: string, pattern: RegExp) => text.match(pattern)?.length ?? 0

export function isQuickToParse(text: string): boolean {
  if (text.length > MAX_LENGTH || countIn(text, /[[\]*_~]/g) > MAX_INLINE_MARKS) return false
  const lines = text.split(/[\r\n]/)
  const columns = Math.max(...lines.map((line) => countIn(line, /\|/g)))
  return columns * lines.length <= MAX_TABLE_CELLS && !DEEPLY_NESTED.test(text)
}

import * as z from 'zod'
import { comparisonSchema } from '../../diff/diff'
import { toText, type Bytes } from '../../util/bytes'
import { formatNumber } from '../../util/wording'
import { fileVersionSchema, type FileVersion } from './files'

const lineNumber = z.number().int().positive()

/** Lines by their numbers, with both ends. */
const lineSpanSchema = z.object({ first: lineNumber, last: lineNumber })
export type LineSpan = z.infer<typeof lineSpanSchema>

/** What `git log -L` follows: some lines, or the first function whose heading holds this name. */
export const tracedLinesSchema = z.union([lineSpanSchema, z.object({ name: z.string().regex(/^[^\0\n]+$/) })])
export type TracedLines = z.infer<typeof tracedLinesSchema>

/** Reads "12", "12-30" or "12,30" as lines, and anything else as a function's name. Null if it names nothing. */
export function parseTracedLines(text: string): TracedLines | null {
  const [, from, to = from] = /^\s*(\d+)(?:\s*[-–,]\s*(\d+)?)?\s*$/.exec(text) ?? []
  const [first, last] = [Number(from), Number(to)].sort((a, b) => a - b)
  return tracedLinesSchema.safeParse(from === undefined ? { name: text.trim() } : { first, last }).data ?? null
}

/** The value of `-L`. Git reads a name as a basic regular expression that ends at a colon. */
export function lineRangeArgument(lines: TracedLines, path: Bytes): string {
  const range = 'name' in lines ? `:${lines.name.replace(/[\\.*[^$:]/g, '\\$&')}` : `${lines.first},${lines.last}`
  return `${range}:${toText(path)}`
}

export const describeSpan = ({ first, last }: LineSpan): string =>
  first === last ? `line ${formatNumber(first)}` : `lines ${formatNumber(first)}–${formatNumber(last)}`

export const shownLinesSchema = lineSpanSchema.extend({
  version: fileVersionSchema,
  /** What the numbers count in, if that may differ from `version`, as the index does. */
  side: comparisonSchema.shape.from,
})
/** Lines of a file as they are on screen. */
export type ShownLines = z.infer<typeof shownLinesSchema>

export interface MappedLines extends LineSpan {
  /** `kept` if any of the lines is there unchanged. If they are `gone`, the numbers are those of the next line. */
  fate: 'kept' | 'replaced' | 'gone'
}

/** Where some lines are in another version of their file. */
export interface LocatedLines extends MappedLines {
  version: FileVersion
}

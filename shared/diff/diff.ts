import * as z from 'zod'
import { bytesSchema, pathSchema } from '../util/schemas'

const entry = { oid: z.string().regex(/^[0-9a-f]{40,64}$/), mode: z.string().regex(/^\d{6}$/) }

const sideSchema = z
  .discriminatedUnion('kind', [
    z.object({ kind: z.literal('blob'), ...entry }),
    z.object({ kind: z.literal('disk'), path: pathSchema }),
    /** A file as a plan would write it, which is in no blob yet. With `path`, that file's filters always apply to it. */
    z.object({ kind: z.literal('content'), content: bytesSchema, mode: entry.mode, path: pathSchema.optional() }),
    /** A file in a point of the timeline. `scope` is the submodule that it is in, if any. */
    z.object({ kind: z.literal('stored'), ...entry, scope: pathSchema, path: pathSchema }),
  ])
  .nullable()

/** Null where the file does not exist. */
export type DiffSide = z.infer<typeof sideSchema>

export const comparisonSchema = z.object({ path: pathSchema, from: sideSchema, to: sideSchema })
export type Comparison = z.infer<typeof comparisonSchema>

export const DIFF_LAYOUTS = ['unified', 'split'] as const
export type DiffLayout = (typeof DIFF_LAYOUTS)[number]

export interface DiffLine {
  /** The line's index in the whole diff, by which it is selected. */
  id: number
  kind: 'context' | 'added' | 'removed'
  oldNumber: number | null
  newNumber: number | null
  text: string
  /** How many characters of a very long line are left out. */
  omitted: number
  /** Set if the line has no newline, or if it has a carriage return and its counterpart has none. */
  ending?: 'crlf' | 'none'
  /** The text of the line that this one replaces or is replaced by, for finding the words that changed. */
  counterpart?: string
}

/** Lines from `from` up to, but not including, `to`. */
export const lineRangeSchema = z.object({ from: z.number().int(), to: z.number().int() })
export type LineRange = z.infer<typeof lineRangeSchema>

export type DiffRow =
  | { kind: 'hunk'; header: string; heading: string; lines: LineRange }
  | { kind: 'line'; line: DiffLine }
  | { kind: 'pair'; left: DiffLine | null; right: DiffLine | null }

export interface SideFacts {
  mode: string
  size: number
}

export type DiffBody =
  | { kind: 'text'; digest: string; rows: Record<DiffLayout, number>; added: number; removed: number; digits: number }
  | { kind: 'image'; type: string; from: Uint8Array | null; to: Uint8Array | null }
  | { kind: 'submodule'; from: string | null; to: string | null; dirty: boolean }
  | { kind: 'large'; canShow: boolean }
  | { kind: 'binary' }
  | { kind: 'same' }

export interface Diff {
  from: SideFacts | null
  to: SideFacts | null
  body: DiffBody
}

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

export type Side = 'old' | 'new'

export interface DiffLine {
  /** The line's index among the lines of the file's hunks, by which it is selected. Negative for expanded context. */
  id: number
  kind: 'context' | 'added' | 'removed'
  oldNumber: number | null
  newNumber: number | null
  text: string
  /** How many characters of a very long line are left out after `text`, and before it. */
  omitted: number
  omittedBefore?: number
  /** Set if the line has no newline, or if it has a carriage return and its counterpart has none. */
  ending?: 'crlf' | 'none'
  /** The text of the line that this one replaces or is replaced by, for finding the words that changed. */
  counterpart?: string
}

/** Lines from `from` up to, but not including, `to`. */
export const lineRangeSchema = z.object({ from: z.number().int(), to: z.number().int() })
export type LineRange = z.infer<typeof lineRangeSchema>

export type DiffRow =
  /** `hidden` are the unchanged lines right above the hunk that are not shown, by their numbers on the old side. */
  | { kind: 'hunk'; header: string; heading: string; lines: LineRange; hidden?: LineRange }
  /** Unchanged lines that are not shown and have no hunk right below them, as at the end of the file. */
  | { kind: 'gap'; hidden: LineRange }
  | { kind: 'line'; line: DiffLine }
  | { kind: 'pair'; left: DiffLine | null; right: DiffLine | null }

export interface SideFacts {
  mode: string
  size: number
}

export type DiffBody =
  | { kind: 'text'; digest: string; rows: Record<DiffLayout, number>; added: number; removed: number; digits: number }
  | { kind: 'image'; type: string; from: Uint8Array | null; to: Uint8Array | null }
  | {
      kind: 'submodule'
      from: string | null
      to: string | null
      dirty: boolean
      /** Newest first, and `moreCommits` are left out. Absent if the submodule does not have both commits. */
      commits?: SubmoduleCommit[]
      moreCommits?: number
    }
  | { kind: 'large'; canShow: boolean }
  | { kind: 'binary' }
  | { kind: 'same' }

/** A commit that only one side of a submodule's diff has. */
export interface SubmoduleCommit {
  oid: string
  subject: string
  side: Side
}

/** How the text of a diff was made from the file's bytes. */
export interface TextOrigin {
  /** Such as "UTF-8" or "Shift_JIS". */
  encoding: string
  /** Set if the lines are not the stored bytes, so that they cannot be staged one by one. */
  conversion: 'textconv' | 'lfs' | 'utf-16' | null
}

export interface Diff {
  from: SideFacts | null
  to: SideFacts | null
  body: DiffBody
  text?: TextOrigin
  /** Sentences on what the lines do not show, such as "Only whitespace has changed." */
  remarks?: string[]
}

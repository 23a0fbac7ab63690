import * as z from 'zod'
import type { Bytes } from '../../../util/bytes'
import type { Part } from './trace'

/** The four ways to interpret the typed line, in the order of their columns. */
export const READINGS = ['default', 'glob', 'literal', 'shell'] as const
export type Reading = (typeof READINGS)[number]

export const LONGEST_LINE = 1000

export const playQuerySchema = z.object({
  line: z.string().max(LONGEST_LINE),
  globstar: z.boolean(),
  show: z.enum(['all', 'matches', 'differences']),
})
export type PlayQuery = z.infer<typeof playQuerySchema>

export interface Column {
  /** The first few words that Git gets. `wordCount` counts all of them. */
  words: string[]
  wordCount: number
  files: number
  /** Why there is no answer. */
  failure: string | null
  remark: string | null
}

export interface PlayResult {
  columns: Record<Reading, Column>
  files: number
  rows: number
}

/** Null if no word matches the path. */
export type Cell = {
  isExcluded: boolean
  /** The argument that included or excluded the path. Null if there are only exclusions, and none matches. */
  word: string | null
  /** The shell's wildcards matched the path, and Git only got its name. */
  isExpanded: boolean
  parts: Part[]
} | null

export interface PlayRow {
  path: Bytes
  cells: Record<Reading, Cell>
}

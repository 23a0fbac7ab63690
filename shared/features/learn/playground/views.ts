import * as z from 'zod'
import type { Bytes } from '../../../util/bytes'
import type { Part } from './trace'

/** The four ways to read what was typed, in the order of their columns. */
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
  /** The first of the words that Git gets, and how many there are. */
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
  /** The word of Git's that decided; null if exclusions alone left the path in. */
  word: string | null
  /** The shell's wildcards took it, and Git only got its name. */
  isExpanded: boolean
  parts: Part[]
} | null

export interface PlayRow {
  path: Bytes
  cells: Record<Reading, Cell>
}

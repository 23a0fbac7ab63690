import * as z from 'zod'
import type { Bytes } from '../../util/bytes'
import type { Problem } from '../../util/problem'
import { lineSchema, pathArguments } from './query'

export const MAX_GREP_MATCHES = 5000
export const MAX_GREP_TEXT = 1000

export const grepQuerySchema = z.object({
  text: lineSchema.min(1).max(MAX_GREP_TEXT),
  isRegex: z.boolean(),
  matchCase: z.boolean(),
  /** Null for the tracked files of the working tree. */
  revision: z.string().nullable(),
  elements: z.array(z.string()),
})
export type GrepQuery = z.infer<typeof grepQuerySchema>

/** A matching line, without its indentation, and cut around the match if it is long. */
export interface GrepMatch {
  path: Bytes
  number: number
  before: string
  /** Starts with the match. */
  rest: string
}

export interface GrepProgress {
  /** The commit that is searched, or null for the working tree. */
  commit: string | null
  /** Those after the matches that were seen. */
  matches: GrepMatch[]
  isDone: boolean
  /** The search stopped at `MAX_GREP_MATCHES`. */
  isCut: boolean
  problem: Problem | null
}

/** What follows `git grep`. */
export function grepArguments({ text, isRegex, matchCase, revision, elements }: GrepQuery): string[] {
  const options = ['-n', '-I', ...(matchCase ? [] : ['-i']), isRegex ? '-E' : '-F', '-e', text]
  const revisions = revision === null ? [] : [revision]
  return [...options, ...revisions, ...pathArguments(revisions, elements)]
}

import * as z from 'zod'
import type { Bytes } from '../../util/bytes'
import type { Comparison } from '../../diff/diff'
import type { Entry } from '../../model/entry'
import type { ElementCount, FileState, Listing } from '../../model/listing'
import type { Advice } from '../../pathspec/advice/advice'
import type { Problem } from '../../util/problem'
import { pathSchema } from '../../util/schemas'
import { oidSchema } from './commits'

/** Two commits. With no `from`, everything in `to` is new. */
export const commitPairSchema = z.object({ from: oidSchema.nullable(), to: oidSchema })
export type CommitPair = z.infer<typeof commitPairSchema>

/** Whose paths a pathspec is tried on: a revision's, those that differ between two commits, or with null every commit's. */
export const pathScopeSchema = z.union([z.string(), commitPairSchema]).nullable()
export type PathScope = z.infer<typeof pathScopeSchema>

export interface ChangedFileRow extends Comparison {
  state: FileState
  renamedFrom?: Bytes
}

export interface ChangedFiles {
  /** How many files the pathspec takes, and how many there are. */
  count: number
  total: number
  firstRows: ChangedFileRow[]
  /** The file that was asked for, or else the first. */
  start: { index: number; row: ChangedFileRow } | null
}

export interface RevisionComparison {
  from: string
  to: string
  /** Null if they have no commit in common. */
  base: string | null
  /** How many commits only each side has. */
  onlyFrom: number
  onlyTo: number
}

export interface TreeRow {
  /** A folder's path ends with a slash. */
  path: Bytes
  depth: number
  /** Null for a folder. */
  entry: Entry | null
}

/** A file in a commit, or the file on disk if `commit` is null. */
export const fileVersionSchema = z.object({ path: pathSchema, commit: oidSchema.nullable() })
export type FileVersion = z.infer<typeof fileVersionSchema>

export type FileContent = { size: number } & (
  | { kind: 'text'; lines: number; digest: string }
  | { kind: 'image'; type: string; content: Uint8Array }
  | { kind: 'submodule'; commit: string }
  | { kind: 'binary' | 'large' }
)

/** The commit that last changed a run of lines. */
export interface BlameOrigin {
  /** Null for lines that are not committed. */
  oid: string | null
  author: string
  time: number
  subject: string
  path: Bytes
  /** The file just before that commit; null if the commit added it. */
  previous: { commit: string; path: Bytes } | null
}

/** Lines in a row that came from one commit. */
export interface BlameRun {
  origin: BlameOrigin
  first: number
  count: number
  /** The first line's number in the origin's version of the file. */
  originalFirst: number
}

export interface BlameProgress {
  /** How many lines the file has. None if it is not text. */
  lines: number
  /** The runs after those that were seen, in the order in which Git found them. */
  runs: BlameRun[]
  isDone: boolean
  problem: Problem | null
}

export type PathspecReport =
  | Extract<Listing, { kind: 'invalid' }>
  | {
      kind: 'matched'
      elements: ElementCount[]
      advice: Advice[]
      /** False while the names in older commits are still being read. */
      isComplete: boolean
    }

/** The paths that a file's change touches. A copy leaves the file that it came from alone. */
export const changedNames = ({
  path,
  state,
  renamedFrom,
}: {
  path: Bytes
  state?: FileState
  renamedFrom?: Bytes
}): Bytes[] => (renamedFrom && state === 'renamed' ? [path, renamedFrom] : [path])

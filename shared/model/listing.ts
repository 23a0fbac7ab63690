import * as z from 'zod'
import { selectionSchema } from './action'
import type { Bytes } from '../util/bytes'
import type { Advice } from '../pathspec/advice/advice'
import type { AttributeValue } from '../pathspec/magic'
import { bytesSchema } from '../util/schemas'

/** The sets of files that the picker can show, each with the `ls-files` options that list it. */
export const SCOPES = {
  changes: { label: 'Changes', lsFiles: null },
  tracked: { label: 'Tracked', lsFiles: [] },
  modified: { label: 'Modified', lsFiles: ['--modified'] },
  deleted: { label: 'Deleted', lsFiles: ['--deleted'] },
  untracked: { label: 'Untracked', lsFiles: ['--others', '--exclude-standard'] },
  ignored: { label: 'Ignored', lsFiles: ['--others', '--ignored', '--exclude-standard'] },
  unmerged: { label: 'Unmerged', lsFiles: ['--unmerged'] },
  sparse: { label: 'Sparse', lsFiles: ['-t'] },
  submodules: { label: 'With submodules', lsFiles: ['--recurse-submodules'] },
} as const
export type Scope = keyof typeof SCOPES

export const sectionSchema = z.enum(['conflicted', 'unstaged', 'staged', 'files'])
/** The scope `changes` has the first three, and every other scope has `files`. */
export type Section = z.infer<typeof sectionSchema>

export const listQuerySchema = z.object({
  scope: z.enum(Object.keys(SCOPES) as Scope[]),
  selection: selectionSchema,
  /** Whether files outside the selection are hidden. */
  onlyPicked: z.boolean(),
  /** Shows only paths that hold this text, as a name is being typed. */
  search: z.string(),
  tree: z.boolean(),
  /** The folders that are closed in the tree, each with its slash. */
  collapsed: z.array(bytesSchema),
})
export type ListQuery = z.infer<typeof listQuerySchema>

export type FileState =
  | 'added'
  | 'modified'
  | 'deleted'
  | 'renamed'
  | 'retyped'
  | 'untracked'
  | 'conflicted'
  | 'ignored'
  | 'sparse'
  | 'unchanged'

export interface FileRow {
  kind: 'file'
  path: Bytes
  depth: number
  state: FileState
  /** More about the state, such as "deleted by them". */
  detail?: string
  renamedFrom?: Bytes
  picked: boolean
  /** The indexes of the pattern's elements that match it. */
  elements: number[]
}

export interface FolderRow {
  kind: 'folder'
  /** With its slash. */
  path: Bytes
  /** The folder's path relative to its parent row in the tree. */
  name: Bytes
  depth: number
  files: number
  pickedFiles: number
  collapsed: boolean
}

export type Row = FileRow | FolderRow

/** A row and its place in the list. */
export interface Spot {
  section: Section
  index: number
  row: Row
}

export const lastSpotSchema = z.object({ section: sectionSchema, index: z.number(), path: bytesSchema })
export type LastSpot = z.infer<typeof lastSpotSchema>

export interface SectionListing {
  section: Section
  total: number
  shown: number
  picked: number
  rowCount: number
  /** The first page, which saves a round trip on each keystroke. */
  firstRows: Row[]
}

export interface ElementCount {
  text: string
  exclude: boolean
  /** Matches among all files, changed or not. */
  matched: number
  /** Matches among the files of the scope. */
  listed: number
}

export interface UnmatchedName {
  name: Bytes
  nearest: Bytes | null
}

export type Listing =
  | { kind: 'listed'; sections: SectionListing[]; elements: ElementCount[]; current: Spot | null }
  | { kind: 'invalid'; reason: string; element: string; position: number }

export const ROWS_PER_PAGE = 64

export interface IgnoreRule {
  file: string
  line: number
  pattern: string
}

/** The answer to "why?" about one file. */
export interface Reasons {
  picked: boolean
  takenBy: string[]
  excludedBy: string[]
  tracked: boolean
  ignoreRule: IgnoreRule | null
  attributes: { name: string; value: AttributeValue }[]
}

export interface PickerAdvice {
  advice: Advice[]
  unmatched: UnmatchedName[]
}

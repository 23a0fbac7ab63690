// The calls of the diff viewer. A source is a list of files, and each file's target says where its lines come from.
import * as z from 'zod'
import { comparisonSchema, DIFF_LAYOUTS, type Comparison, type Diff, type DiffLayout, type DiffRow } from '../diff/diff'
import { diffExpansionSchema, diffOptionsSchema, lineAddressSchema, type LineAddress } from '../diff/options'
import { commitPairSchema, fileVersionSchema } from '../features/history/files'
import { actionSchema } from '../model/action'
import { listQuerySchema, sectionSchema, type FileState } from '../model/listing'
import type { Bytes } from '../util/bytes'
import { bytesSchema, countSchema, pathSchema } from '../util/schemas'
import { engineCall, page } from './call'
import { pointViewSchema } from './timeline'

const elements = z.array(z.string())

const diffTargetSchema = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('sides'), comparison: comparisonSchema }),
  z.object({ kind: z.literal('section'), section: sectionSchema, path: pathSchema }),
  z.object({ kind: z.literal('plan'), action: actionSchema, path: pathSchema }),
  z.object({ kind: z.literal('patch'), mail: z.string(), path: bytesSchema }),
  /** One pair of patches in the range-diff of two versions of a series. */
  z.object({ kind: z.literal('range'), older: z.string(), newer: z.string(), index: countSchema }),
  /** What the author has changed in a file between two rounds of a review. With no path, in the part's message. */
  z.object({ kind: z.literal('since'), older: z.string(), newer: z.string(), part: z.string(), path: bytesSchema }),
  /** A file by itself: every line is unchanged. */
  z.object({ kind: z.literal('file'), version: fileVersionSchema }),
])
export type DiffTarget = z.infer<typeof diffTargetSchema>

const diffSourceSchema = z.discriminatedUnion('kind', [
  /** With `elements`, only the files that this pathspec takes. */
  z.object({ kind: z.literal('commits'), pair: commitPairSchema, elements }),
  /** The files that the list of changes shows in these sections, in its order, also those in closed folders. */
  z.object({ kind: z.literal('changes'), query: listQuerySchema, sections: z.array(sectionSchema) }),
  z.object({ kind: z.literal('plan'), action: actionSchema }),
  z.object({ kind: z.literal('point'), view: pointViewSchema }),
  z.object({ kind: z.literal('patch'), mail: z.string(), elements }),
  z.object({ kind: z.literal('range'), older: z.string(), newer: z.string() }),
  z.object({ kind: z.literal('since'), older: z.string(), newer: z.string(), elements }),
  z.object({ kind: z.literal('one'), target: diffTargetSchema }),
])
export type DiffSource = z.infer<typeof diffSourceSchema>

/** A source with more files is shown one file at a time, and is not searched as a whole. */
export const MAX_FILES_IN_ONE_SCROLL = 5000

export interface DiffFile {
  /** Unique in its source: the path, after its section or patch if the source has several, or the index in a range-diff. */
  key: string
  target: DiffTarget
  path: Bytes
  /** Shown instead of the path, for what is not a file. */
  title?: string
  /** A word or two beside the name, such as "Staged" or "dropped". */
  badge?: string
  state?: FileState
  renamedFrom?: Bytes
  /** By the attribute `linguist-generated`, or as a known lock file. */
  isGenerated: boolean
}

export interface DiffFiles {
  /** How many files the source has. */
  total: number
  /** The one that was asked for, if the source has it. Otherwise all in order, or none above `MAX_FILES_IN_ONE_SCROLL`. */
  files: DiffFile[]
}

/**
 * `DiffFiles` as JSON. An answer is copied four times on its way to the page, which for thousands of small objects takes
 * many times as long as for one string.
 */
export type PackedFiles = string & { readonly brand: 'packed files' }

/** The files of a plan all have its action, which can be long, so that is left out. */
export function packFiles({ total, files }: DiffFiles): PackedFiles {
  const short = (file: DiffFile) =>
    file.target.kind === 'plan' ? { ...file, target: { ...file.target, action: null } } : file
  return JSON.stringify({ total, files: files.map(short) }) as PackedFiles
}

export function unpackFiles(source: DiffSource, packed: PackedFiles): DiffFiles {
  const unpacked = JSON.parse(packed) as DiffFiles
  const owner = source.kind === 'one' ? source.target : source
  for (const { target } of unpacked.files)
    if (target.kind === 'plan' && owner.kind === 'plan') target.action = owner.action
  return unpacked
}

/** A file's diff without its rows, which are asked for page by page. */
export interface FileDiff extends Diff {
  /** Null where the target has no two sides, or where a plan's result exists only once it has run. */
  comparison: Comparison | null
  /** Which line numbers mean something. */
  numbers: 'both' | 'new' | 'none'
  /** False if the unchanged lines are not known, as in a mailed patch. */
  canExpand: boolean
  /** The first row of each run of changed lines. */
  changeRows: Record<DiffLayout, number[]>
}

/** Null for a file that has no lines to count. A file that is past a limit is left out. */
export type LineCounts = Record<DiffFile['key'], { added: number; removed: number } | null>

/** Lines that were removed in one place and added in another. */
export interface Move {
  /** On the old side. */
  from: { file: DiffFile['key']; first: number; last: number }
  /** On the new side. */
  to: { file: DiffFile['key']; first: number; last: number }
  /** The lines that changed on the way. A line that was dropped or added inside the block has no number on the other side. */
  edits: { oldNumber: number | null; newNumber: number | null; oldText: string; newText: string }[]
}

export interface Moves {
  moves: Move[]
  /** Says why, if the diff or a part of it was not searched for moved lines. */
  skipped?: string
}

const findQuerySchema = z.object({ text: z.string().min(1).max(1000), matchCase: z.boolean() })
export type FindQuery = z.infer<typeof findQuerySchema>

export interface FindMatch extends LineAddress {
  file: DiffFile['key']
  /** In the whole decoded line, in UTF-16 units. */
  offset: number
}

export interface FindResult {
  /** In the order of the unified layout. */
  matches: FindMatch[]
  /** The search stopped at its limit of matches. */
  isCut: boolean
  /** How many files were too large to search. */
  unsearched: number
}

const fileViewSchema = z.object({ options: diffOptionsSchema, expansion: diffExpansionSchema })
/** How one file is shown. */
export type FileView = z.infer<typeof fileViewSchema>

const layout = z.enum(DIFF_LAYOUTS)
/** The key of one file, or null for every file. */
const only = z.string().nullable()
/** Names the viewer that asks. Its next call of the same kind stops this one. */
const viewer = z.string()

export const DIFF_ENGINE_CALLS = {
  diffFiles: engineCall<PackedFiles>()(diffSourceSchema, only),
  fileDiff: engineCall<FileDiff>()(diffTargetSchema, fileViewSchema),
  /** Stops reading files that are no longer in view. */
  stopFileDiffs: engineCall<void>()(z.array(diffTargetSchema)),
  fileDiffRows: engineCall<DiffRow[]>()(diffTargetSchema, fileViewSchema, layout, ...page),
  /** -1 if the line is not shown. */
  rowOfLine: engineCall<number>()(diffTargetSchema, fileViewSchema, layout, lineAddressSchema),
  diffCounts: engineCall<LineCounts>()(viewer, diffSourceSchema, only, diffOptionsSchema),
  diffMoves: engineCall<Moves>()(viewer, diffSourceSchema, only, diffOptionsSchema),
  /** Searches the lines that are shown: those of `usual`, or of a file's own view, by its key. */
  findInDiff: engineCall<FindResult>()(
    viewer,
    diffSourceSchema,
    only,
    z.object({ usual: fileViewSchema, own: z.record(z.string(), fileViewSchema) }),
    findQuerySchema,
  ),
}

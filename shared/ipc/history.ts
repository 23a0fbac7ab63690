import * as z from 'zod'
import type { DiffRow } from '../diff/diff'
import { oidSchema, type CommitFacts, type CommitRow, type Signature, type WalkProgress } from '../features/history/commits'
import {
  commitPairSchema,
  fileVersionSchema,
  type BlamedLine,
  type BlameProgress,
  type ChangedFileRow,
  type ChangedFiles,
  type FileContent,
  type PathspecReport,
  type RevisionComparison,
  type TreeRow,
} from '../features/history/files'
import { historyQuerySchema } from '../features/history/query'
import type { Completion } from '../pathspec/completion'
import { bytesSchema, countSchema } from '../util/schemas'
import { call, page } from './call'

const elements = z.array(z.string())
const seen = z.object({ list: z.string(), count: countSchema }).nullable()
/** The paths of one revision, or with null those of every commit. */
const pathsOf = z.string().nullable()
const openFolders = z.array(bytesSchema)

export const HISTORY_ENGINE_CALLS = {
  /** Starts the walk unless it is under way, and waits a moment for more than was `seen`. */
  walkHistory: call<WalkProgress>()(historyQuerySchema, seen, z.array(oidSchema)),
  /** Null if that list is no more. */
  historyRows: call<CommitRow[] | null>()(z.string(), ...page),
  /** Ends the searches and blames that are still running. */
  stopSearching: call<void>()(),
  commitFacts: call<CommitFacts>()(z.string()),
  commitSignature: call<Signature>()(oidSchema),
  revisionNames: call<string[]>()(),
  compareRevisions: call<RevisionComparison>()(z.string(), z.string()),
  changedFiles: call<ChangedFiles>()(commitPairSchema, elements),
  changedFileRows: call<ChangedFileRow[]>()(commitPairSchema, ...page),
  /** How many rows the tree has, and which is the given path's, or -1. */
  treeOutline: call<{ count: number; place: number }>()(oidSchema, openFolders, bytesSchema),
  treeRows: call<TreeRow[]>()(oidSchema, openFolders, ...page),
  fileContent: call<FileContent>()(fileVersionSchema),
  fileRows: call<DiffRow[]>()(fileVersionSchema, ...page),
  /** Starts it unless it is under way, and waits a moment for more lines than this to be blamed. */
  blameProgress: call<BlameProgress>()(fileVersionSchema, countSchema),
  blameRows: call<BlamedLine[]>()(fileVersionSchema, ...page),
  checkHistoryPathspec: call<PathspecReport>()(pathsOf, elements),
  completeHistoryPath: call<Completion[]>()(pathsOf, z.string()),
}

export const HISTORY_APP_CALLS = {
  /** Null if the dialog is cancelled. */
  chooseArchiveFile: call<string | null>()(z.string()),
}

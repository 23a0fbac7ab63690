import * as z from 'zod'
import {
  headSchema,
  oidSchema,
  type CommitFacts,
  type CommitRow,
  type CommitSummary,
  type Containment,
  type Head,
  type Signature,
  type TargetCommit,
  type WalkProgress,
} from '../features/history/commits'
import {
  commitPairSchema,
  fileVersionSchema,
  pathScopeSchema,
  type BlameProgress,
  type ChangedFileRow,
  type ChangedFiles,
  type PathspecReport,
  type RevisionComparison,
  type TreeRow,
} from '../features/history/files'
import { grepQuerySchema, type GrepProgress } from '../features/history/grep'
import { shownLinesSchema, type LocatedLines } from '../features/history/lines'
import { historyQuerySchema } from '../features/history/query'
import type { Completion } from '../pathspec/completion'
import type { Bytes } from '../util/bytes'
import { bytesSchema, countSchema } from '../util/schemas'
import { engineCall, page, repositoryCall } from './call'

const elements = z.array(z.string())
const seen = z.object({ list: z.string(), count: countSchema }).nullable()
const openFolders = z.array(bytesSchema)

export const HISTORY_ENGINE_CALLS = {
  /** Starts the walk unless it is running, and waits briefly for more commits than were `seen`. */
  walkHistory: engineCall<WalkProgress>()(historyQuerySchema, seen, z.array(oidSchema)),
  /** Null if that list has been replaced. */
  historyRows: engineCall<CommitRow[] | null>()(z.string(), ...page),
  /** What each commit has become since HEAD was there, or null if it was not rewritten. `head` is where HEAD is now. */
  followCommits: engineCall<{ head: Head; successors: (CommitSummary | null)[] }>()(headSchema, z.array(oidSchema)),
  /** HEAD and its ancestors down to the first merge, newest first. The files are the given ones, or with null the staged. */
  targetCommits: engineCall<TargetCommit[]>()(z.array(bytesSchema).nullable()),
  /** The message as it is stored. */
  commitMessage: engineCall<string>()(oidSchema),
  /** Ends the searches and blames that are still running. */
  stopSearching: engineCall<void>()(),
  commitFacts: engineCall<CommitFacts>()(z.string()),
  commitSignature: engineCall<Signature>()(oidSchema),
  refsContaining: engineCall<Containment>()(oidSchema),
  revisionNames: engineCall<string[]>()(),
  compareRevisions: engineCall<RevisionComparison>()(z.string(), z.string()),
  /** The files that the pathspec takes, and which of them has the given path. */
  changedFiles: engineCall<ChangedFiles>()(commitPairSchema, elements, bytesSchema.nullable()),
  changedFileRows: engineCall<ChangedFileRow[]>()(commitPairSchema, elements, ...page),
  /** How many rows the tree has, and which is the given path's, or -1. */
  treeOutline: engineCall<{ count: number; place: number }>()(oidSchema, openFolders, bytesSchema),
  treeRows: engineCall<TreeRow[]>()(oidSchema, openFolders, ...page),
  /** Starts the blame unless it is running, and waits briefly until it has more than the given number of runs. */
  blameProgress: engineCall<BlameProgress>()(fileVersionSchema, countSchema),
  /** Null if the working tree, or the commit, does not have the file. */
  locateLines: engineCall<LocatedLines | null>()(shownLinesSchema, z.enum(['disk', 'commit'])),
  /** Starts the search unless it is running, and waits briefly until it has more than the given number of matches. */
  grepProgress: engineCall<GrepProgress>()(grepQuerySchema, countSchema),
  /** The few files of the working tree whose paths fit the text best. */
  findFiles: engineCall<Bytes[]>()(z.string()),
  checkHistoryPathspec: engineCall<PathspecReport>()(pathScopeSchema, elements),
  completeHistoryPath: engineCall<Completion[]>()(pathScopeSchema, z.string()),
}

export const HISTORY_APP_CALLS = {
  /** Null if the dialog is cancelled. */
  chooseArchiveFile: repositoryCall<string | null>()(z.string()),
}

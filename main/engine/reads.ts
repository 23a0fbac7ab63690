import { asBytes, type Bytes } from '../../shared/util/bytes'
import { mergeUnique } from '../../shared/util/merge-unique'
import { ABSORB_READS } from '../features/rewrite/absorb/reads'
import { BISECT_READS } from '../features/bisect/reads'
import { CHANGES_READS } from '../features/changes/reads'
import { COMPLETION_READS } from '../features/command/completion/reads'
import { CONFLICT_READS } from '../features/conflicts/reads'
import { DIFF_READS } from '../features/diff/reads'
import { EXPLAIN_READS } from '../features/explain/reads'
import { HISTORY_READS } from '../features/history/reads'
import { LEARN_READS } from '../features/learn/reads'
import { LFS_READS } from '../features/lfs/reads'
import { PULL_READS } from '../features/pulls/reads'
import { REF_READS } from '../features/refs/reads'
import { REMOTE_READS } from '../features/remotes/reads'
import { REVIEW_READS } from '../features/review/reads'
import { REWRITE_READS } from '../features/rewrite/reads'
import { SETTINGS_READS } from '../features/settings/reads'
import { SPARSE_READS } from '../features/sparse/reads'
import { TIMELINE_READS } from '../features/timeline/reads'
import { readNamedInput } from '../fs/input'
import { inspectPaths, listBelow, readContent } from '../fs/inspect'
import { readCaseFolding } from '../fs/letter-case'
import { readSpellings } from '../fs/spelling'
import type { Spooled } from '../fs/spool'
import { stampPaths } from '../fs/stamp-files'
import { activeBackend } from '../git/backend'
import { stampInputs } from '../git/command-inputs'
import { readCommandNames } from '../git/command-names'
import { tryCommands } from '../git/commands'
import { readGitmodules, readSubmoduleNames } from '../git/config/config'
import { readCurrentConfig } from '../git/config/config-files'
import { hasIdentity } from '../git/config/var'
import { readPatches } from '../git/diff/patches'
import { gitAtRoot, type Location } from '../git/discover'
import { gitAt, gitIn, type Git } from '../git/git'
import { readGitFile, readGitFolderState, readHookNames } from '../git/git-folder'
import { readCommitIds } from '../git/history/commit-ids'
import { readMerged } from '../git/history/merged'
import { readIntentsToAdd, readOthers, readResolvedConflicts, spoolIndex } from '../git/index-file/ls-files'
import { readIndexDigest, readPackedIndex } from '../git/index-file/pack-index'
import { readSubmoduleCommits } from '../git/history/submodule-commits'
import { readBlobs } from '../git/objects/blobs'
import { readLfsObject } from '../git/objects/lfs'
import { readTextconv } from '../git/objects/textconv'
import { readAsCheckedOut, readObjectSizes } from '../git/objects/cat-file'
import { readCommit } from '../git/objects/commit'
import { readCommitDifferences, readPathsBetween, readPathsChangedBy, readRenames } from '../git/objects/diff-tree'
import { hashFiles } from '../git/objects/hash-object'
import { readTree } from '../git/objects/ls-tree'
import { readRefNames } from '../git/refs/for-each-ref'
import { resolveRevision } from '../git/refs/rev-parse'
import { runRehearsal } from '../git/scratch/rehearsal'
import { readVersion } from '../git/version'
import { readAttributeFiles } from '../git/working-tree/attribute-files'
import { readAttributes } from '../git/working-tree/check-attr'
import { readIgnoreRules } from '../git/working-tree/check-ignore'
import { holdsConflicts } from '../git/working-tree/checkout'
import { holdsCheckout } from '../git/working-tree/compare'
import { readDiff, readStagedRenames, readStaleFiles } from '../git/working-tree/diff'
import { readStatusOf, spoolStatus } from '../git/working-tree/status'
import { readPlace } from '../git/working-tree/worktree'
import { cancelRead } from '../git/cancellation'
import { readStoredBlob } from '../journal/store/read-stored'

/** The reads that the state, the planner or several features need. A feature's own reads are in its reads.ts. */
const COMMON_READS = {
  abandon: cancelRead,
  attributeFiles: readAttributeFiles,
  attributes: readAttributes,
  backend: () => Promise.resolve(activeBackend()),
  blobs: readBlobs,
  caseFolding: readCaseFolding,
  checkedOut: readAsCheckedOut,
  changedBy: readPathsChangedBy,
  commitDifferences: readCommitDifferences,
  commandNames: readCommandNames,
  commit: readCommit,
  commitIds: readCommitIds,
  config: readCurrentConfig,
  content: readContent,
  diff: readDiff,
  gitFile: readGitFile,
  gitFolder: readGitFolderState,
  gitmodules: readGitmodules,
  hashFiles,
  hasIdentity,
  holdsCheckout,
  holdsConflicts,
  hookNames: readHookNames,
  ignoreRules: readIgnoreRules,
  index: spoolIndex,
  indexDigest: readIndexDigest,
  inputFile: readNamedInput,
  inputsStamp: stampInputs,
  inspect: inspectPaths,
  intentsToAdd: readIntentsToAdd,
  lfsObject: readLfsObject,
  listBelow,
  merged: readMerged,
  objectSizes: readObjectSizes,
  others: readOthers,
  packedIndex: readPackedIndex,
  patches: readPatches,
  pathsBetween: readPathsBetween,
  place: readPlace,
  refNames: readRefNames,
  rehearsal: runRehearsal,
  renamesBetween: readRenames,
  resolve: resolveRevision,
  resolvedConflicts: readResolvedConflicts,
  spellings: readSpellings,
  stagedRenames: readStagedRenames,
  stamps: stampPaths,
  staleFiles: readStaleFiles,
  status: spoolStatus,
  statusOf: readStatusOf,
  storedBlob: readStoredBlob,
  submoduleCommits: readSubmoduleCommits,
  submoduleNames: readSubmoduleNames,
  textconv: readTextconv,
  tree: readTree,
  trial: tryCommands,
  version: readVersion,
}

/** Everything that the engine may ask of a repository. None of it changes anything. */
const READS = mergeUnique(
  COMMON_READS,
  ABSORB_READS,
  BISECT_READS,
  CHANGES_READS,
  COMPLETION_READS,
  CONFLICT_READS,
  DIFF_READS,
  EXPLAIN_READS,
  HISTORY_READS,
  LEARN_READS,
  LFS_READS,
  PULL_READS,
  REF_READS,
  REMOTE_READS,
  REVIEW_READS,
  REWRITE_READS,
  SETTINGS_READS,
  SPARSE_READS,
  TIMELINE_READS,
)

export type ReadName = keyof typeof READS
/** A Buffer arrives in another process as a plain Uint8Array. */
type Sent<T> = T extends Buffer | Spooled ? Uint8Array : T extends Buffer[] ? Uint8Array[] : T
type Bound<F> = F extends (git: Git, ...args: infer A) => Promise<infer R> ? (...args: A) => Promise<Sent<R>> : never

export type Reader = { [Name in ReadName]: Bound<(typeof READS)[Name]> } & {
  /** The path from the root to the submodule that is read, with a trailing slash. Empty for the top repository. */
  scope: Bytes
  within: (submodule: Bytes) => Reader
}

/** One read, in a form that can cross a process boundary. */
export type ReadCall = (scope: Bytes, name: ReadName, args: unknown[]) => Promise<unknown>

/** A root alone is enough for a repository that Git finds from there. */
export function serveReads(where: Location | string): ReadCall {
  const top = typeof where === 'string' ? gitIn(where, asBytes('')) : gitAtRoot(where)
  return (scope, name, args) => {
    const read = READS[name] as (git: Git, ...args: unknown[]) => Promise<unknown>
    return read(gitAt(top, scope), ...args)
  }
}

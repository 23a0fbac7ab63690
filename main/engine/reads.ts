import { asBytes, type Bytes } from '../../shared/util/bytes'
import { CONFLICT_READS } from '../features/conflicts/reads'
import { readAttributeFiles } from '../git/working-tree/attribute-files'
import { holdsCheckout } from '../git/working-tree/compare'
import { knowGitDir, readGitFile, readGitFolderState, readHookNames } from '../git/git-folder'
import { readNamedInput } from '../fs/input'
import { inspectPaths, listBelow, readContent } from '../fs/inspect'
import { readIndexDigest, readPackedIndex } from '../git/index-file/pack-index'
import { readSpellings } from '../fs/spelling'
import { EXPLAIN_READS } from '../git/history/graph'
import { activeBackend } from '../git/backend'
import { tryCommands } from '../embedded/trial'
import { abandon } from '../git/abandoning'
import { readAsCheckedOut, readObjectSizes } from '../git/objects/cat-file'
import { readAttributes } from '../git/working-tree/check-attr'
import { readIgnoreRules } from '../git/working-tree/check-ignore'
import { holdsConflicts } from '../git/working-tree/checkout'
import { readCleanDryRun } from '../git/working-tree/clean'
import { readGitmodules, readSubmoduleNames } from '../git/config/config'
import { readCurrentConfig } from '../git/config/config-files'
import { readDiff, readStagedRenames, readStaleFiles } from '../git/working-tree/diff'
import { readPathsChangedBy } from '../git/objects/diff-tree'
import { readRefNames } from '../git/refs/for-each-ref'
import { gitIn, type Git } from '../git/git'
import { hashFiles } from '../git/objects/hash-object'
import { readCommit } from '../git/objects/commit'
import { readIntentsToAdd, readOthers, readResolvedConflicts, spoolIndex } from '../git/index-file/ls-files'
import { readTree } from '../git/objects/ls-tree'
import { resolveRevision } from '../git/refs/rev-parse'
import type { Spooled } from '../fs/spool'
import { readStatusOf, spoolStatus } from '../git/working-tree/status'
import { hasIdentity } from '../git/config/var'
import { hasMonitor, readVersion } from '../git/version'
import { readPlace, readPrunable } from '../git/working-tree/worktree'
import { HISTORY_READS } from '../features/history/reads'
import { LEARN_READS } from '../features/learn/reads'
import { REVIEW_READS } from '../features/review/reads'
import { stageRehearsal } from '../git/scratch/rehearsal'
import { REF_READS } from '../features/refs/reads'
import { REMOTE_READS } from '../git/remotes'

/** Everything that the engine may ask of a repository. None of it changes anything. */
const READS = {
  ...CONFLICT_READS,
  ...EXPLAIN_READS,
  ...HISTORY_READS,
  ...LEARN_READS,
  ...REF_READS,
  ...REMOTE_READS,
  ...REVIEW_READS,
  abandon,
  attributeFiles: readAttributeFiles,
  attributes: readAttributes,
  backend: () => Promise.resolve(activeBackend()),
  checkedOut: readAsCheckedOut,
  cleanDryRun: readCleanDryRun,
  changedBy: readPathsChangedBy,
  commit: readCommit,
  config: readCurrentConfig,
  content: readContent,
  diff: readDiff,
  gitFile: readGitFile,
  gitFolder: readGitFolderState,
  gitmodules: readGitmodules,
  hashFiles,
  hasIdentity,
  hasMonitor,
  holdsCheckout,
  holdsConflicts,
  hookNames: readHookNames,
  ignoreRules: readIgnoreRules,
  index: spoolIndex,
  indexDigest: readIndexDigest,
  inputFile: readNamedInput,
  inspect: inspectPaths,
  intentsToAdd: readIntentsToAdd,
  listBelow,
  objectSizes: readObjectSizes,
  others: readOthers,
  packedIndex: readPackedIndex,
  place: readPlace,
  prunable: readPrunable,
  refNames: readRefNames,
  rehearsal: stageRehearsal,
  resolve: resolveRevision,
  resolvedConflicts: readResolvedConflicts,
  spellings: readSpellings,
  stagedRenames: readStagedRenames,
  staleFiles: readStaleFiles,
  status: spoolStatus,
  statusOf: readStatusOf,
  submoduleNames: readSubmoduleNames,
  tree: readTree,
  trial: tryCommands,
  version: readVersion,
}

export type ReadName = keyof typeof READS
/** A Buffer arrives in another process as a plain Uint8Array. */
type Sent<T> = T extends Buffer | Spooled ? Uint8Array : T extends Buffer[] ? Uint8Array[] : T
type Bound<F> = F extends (git: Git, ...args: infer A) => Promise<infer R> ? (...args: A) => Promise<Sent<R>> : never

export type Reader = { [Name in ReadName]: Bound<(typeof READS)[Name]> } & {
  /** The path from the root to the repository that this reads, with its slash; empty for the top one. */
  scope: Bytes
  within: (submodule: Bytes) => Reader
}

/** One read, in a form that can cross a process boundary. */
export type ReadCall = (scope: Bytes, name: ReadName, args: unknown[]) => Promise<unknown>

export function serveReads(root: string, gitDir?: string): ReadCall {
  const top = gitIn(root, asBytes(''))
  if (gitDir !== undefined) knowGitDir(top, gitDir)
  return (scope, name, args) => {
    const read = READS[name] as (git: Git, ...args: unknown[]) => Promise<unknown>
    return read(scope === '' ? top : gitIn(root, scope), ...args)
  }
}

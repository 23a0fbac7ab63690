// Git keeps refs in files or in a reftable. Only this folder and the scratch repository's copy know those files.
import type { Bytes } from '../../../../shared/util/bytes'

/** The refs outside `refs/` that a reftable holds. MERGE_HEAD and FETCH_HEAD are files in every repository. */
export const PSEUDO_REFS = [
  'CHERRY_PICK_HEAD',
  'REVERT_HEAD',
  'REBASE_HEAD',
  'MERGE_AUTOSTASH',
  'ORIG_HEAD',
  'AUTO_MERGE',
  'BISECT_HEAD',
  'BISECT_EXPECTED_REV',
  'NOTES_MERGE_PARTIAL',
  'NOTES_MERGE_REF',
]

export interface GitFolders {
  gitDir: string
  commonDir: string
}

/** What Git's commands cannot do in the same way for both formats, or only at the cost of more processes. */
export interface RefStorage {
  /** Those of the pseudo-refs that exist, each with the text that its file would have. */
  readPseudoRefs(names: readonly string[]): Promise<Map<string, Bytes>>
  /** Null deletes one. */
  writePseudoRefs(values: ReadonlyMap<string, Bytes | null>): Promise<void>
  /** The ref or the commit that HEAD points to in the worktree that has this Git folder. Null if there is none. */
  readHeadIn(gitDir: string): Promise<string | null>
  /** The reflog of HEAD or of a full name, in the format of its file. */
  readLog(name: string): Promise<Bytes | null>
  /** Replaces the reflog of HEAD or of a full name. Null deletes it. */
  writeLog(name: string, log: Bytes | null): Promise<void>
  /** Points a ref at an object that does not exist. Only a format that can be written without Git has this. */
  writeBrokenRef?: (name: string, oid: string) => Promise<void>
  /** The lock files that stop a ref from being written. `HEAD` and the like belong to the worktree at `gitDir`. */
  locksOf(name: string, options: { gitDir: string; deletes: boolean }): string[]
}

export const isPerWorktree = (name: string): boolean => !/^refs\/(?!(bisect|rewritten|worktree)\/)/.test(name)

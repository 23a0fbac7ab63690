import type { Bytes } from '../../util/bytes'

export interface RangeCommit {
  oid: string
  parents: string[]
  message: string
  author: string
  isPushed: boolean
  /** Git would leave it out of its list, because the upstream has its change or once had the commit. */
  isUpstream: boolean
}

/** A local branch, other than the rebased one, that has some of the commits. */
export interface RangeBranch {
  name: string
  /** The commit of the range that it is at, or that its own commits start from. */
  at: string
  /** Its commits on top of the range. */
  ownCommits: string[]
  /** Why it cannot come along, if so. */
  staysBecause: string | null
}

/** What `git rebase -i` would work on, given its options and operands and the user's config. */
export interface RebaseRange {
  /** Parents before their children. */
  commits: RangeCommit[]
  /** The commit that the list starts on. Null if the first commit gets no parent. */
  onto: string | null
  /** Where the commits branch off the upstream. Null if they go back to the root. */
  mergeBase: string | null
  /** The branch that the command names, if any. */
  branch: string | undefined
  branches: RangeBranch[]
  autosquash: boolean
  keepsMerges: boolean
  /** With merges kept, a side branch that starts below the range is moved onto the new base too. */
  rebasesCousins: boolean
  /** False if `rebase.updateRefs` or `--no-update-refs` says that other branches stay. */
  updatesRefs: boolean
}

/** A step of a todo list at which Git would stop by itself. */
export interface Snag {
  commit: string
  /**
   * A conflict is only `possible` if it depends on how an earlier one is resolved, or on a merge driver. An `empty` commit
   * has no change left.
   */
  kind: 'conflict' | 'possible' | 'empty'
  paths: Bytes[]
}

/** `unknown` says why the steps could not be tried. */
export type Forecast = { snags: Snag[] } | { unknown: string }

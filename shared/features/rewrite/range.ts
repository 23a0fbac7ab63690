export interface RangeCommit {
  oid: string
  message: string
  author: string
  isPushed: boolean
}

/** What an interactive rebase would replay. */
export interface RebaseRange {
  /** Oldest first, and without the merges. */
  commits: RangeCommit[]
  merges: number
}

/** The range of a typed `git rebase -i`. */
export interface TypedRange extends RebaseRange {
  /** The branch that the command names, if any. */
  branch: string | undefined
  autosquash: boolean
}

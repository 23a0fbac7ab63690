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

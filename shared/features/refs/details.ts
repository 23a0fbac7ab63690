import type { Operation } from '../../model/repository'

export interface ReflogEntry {
  /** Such as `HEAD@{3}`. */
  name: string
  oid: string
  parents: string[]
  /** The subject of its commit. */
  subject: string
  /** What Git noted, such as "reset: moving to HEAD~2". */
  message: string
  time: number
  /** The commit is not reachable from any branch, remote-tracking branch or tag. */
  isUnreached: boolean
}

/** What Git has recorded about the operation in progress. */
export interface OperationDetails {
  operation: Operation
  /** The branch that is being rebased; null for a detached HEAD. */
  branch: string | null
  /** What is merged in, or rebased onto. */
  other: string | null
  step: { at: number; of: number } | null
  /** The commits of a cherry-pick or revert that come after this one. */
  remaining: number
  /** The commit or patch at which Git stopped. */
  stoppedAt: { oid: string | null; subject: string } | null
  /** The rebase stopped at an `edit` step, after making the commit. */
  isEditing: boolean
}

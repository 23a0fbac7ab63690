import type { ProgramToJudge } from './trust'
import type { Problem } from '../util/problem'

export interface Branch {
  /** Null when HEAD is detached. */
  name: string | null
  /** Null before the first commit. */
  commit: string | null
  upstream: string | null
  ahead: number
  behind: number
}

export type Operation = 'merge' | 'rebase' | 'cherry-pick' | 'revert' | 'am'

export interface RepositorySummary {
  branch: Branch
  operation: Operation | null
  conflictedFiles: number
  /** Staged or not. */
  changedFiles: number
  /** A rename counts once. */
  stagedFiles: number
  /** The message that Git has prepared for the next commit, as it does in a merge. */
  preparedMessage: string | null
  /** By status.showUntrackedFiles. */
  hidesUntracked?: true
  /** A submodule has a change that its `ignore` setting keeps out of the list. */
  hidesSubmodules?: true
}

/** What the window has open. `generation` grows with each refresh, and tells views to ask again. */
export type Workspace =
  | { kind: 'none' }
  | { kind: 'opening'; root: string }
  | { kind: 'open'; root: string; generation: number; summary: RepositorySummary }
  | { kind: 'untrusted'; root: string; programs: ProgramToJudge[] }
  | { kind: 'broken'; root: string; problem: Problem }

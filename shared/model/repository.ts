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

/** Git finds the changes, and then Pathlight lists them. */
export type ReadingStep = 'status' | 'listing'

/** How far the first reading of a repository has come. Git does not say how much of a status it has done. */
export interface FirstReading {
  step: ReadingStep
  /** How many entries the index has, or null if it cannot be read. */
  entries: number | null
}

/** What the window has open. `generation` grows with each refresh, and tells views to ask again. */
export type Workspace =
  | { kind: 'none' }
  | { kind: 'opening'; root: string }
  | { kind: 'open'; root: string; generation: number; summary: RepositorySummary }
  | { kind: 'untrusted'; root: string; programs: ProgramToJudge[] }
  | { kind: 'broken'; root: string; problem: Problem }

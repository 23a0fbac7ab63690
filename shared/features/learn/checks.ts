import type { Operation } from '../../model/repository'
import type { Verdict } from '../review/notes'

/** `HEAD`, a ref, or `start` for the commit that the lesson began on; `~n` goes back by first parents. */
export type Revision = string

/** A file's exact content, null for no file, or the texts that it must and must not contain. */
export type Content = string | null | { has: string[]; lacks?: string[] }

export type Condition =
  /** `place` is `worktree`, `index` or a revision. */
  | { kind: 'holds'; place: string; files: Record<string, Content> }
  /**
   * The index differs from the starting commit in exactly these paths, and has each as it is on disk. This stays true
   * after a commit.
   */
  | { kind: 'staged'; paths: string[] }
  | { kind: 'conflicted'; path: string }
  | { kind: 'ignored'; paths: string[] }
  /** With null, HEAD is detached. */
  | { kind: 'on-branch'; name: string | null }
  | { kind: 'same-commit'; commit: Revision; other: Revision }
  /** `other` is the commit itself, or in its history. */
  | { kind: 'contains'; commit: Revision; other: Revision }
  /** A `count` of null means that there is no such commit or ref. */
  | { kind: 'parents'; commit: Revision; count: number | null }
  | { kind: 'operation'; operation: Operation | null }
  | { kind: 'verdict'; subject: string; among: Verdict[] }
  | { kind: 'comment'; subject: string; onLineWith: string }
  | { kind: 'either'; conditions: Condition[] }

/** A check is met if all of its conditions are. */
export interface Check {
  label: string
  conditions: Condition[]
}

export const check = (label: string, ...conditions: Condition[]): Check => ({ label, conditions })

export const holds = (place: string, files: Record<string, Content>): Condition => ({ kind: 'holds', place, files })
export const staged = (...paths: string[]): Condition => ({ kind: 'staged', paths })
export const conflicted = (path: string): Condition => ({ kind: 'conflicted', path })
export const ignored = (...paths: string[]): Condition => ({ kind: 'ignored', paths })
export const onBranch = (name: string | null): Condition => ({ kind: 'on-branch', name })
export const sameCommit = (commit: Revision, other: Revision): Condition => ({ kind: 'same-commit', commit, other })
export const contains = (commit: Revision, other: Revision): Condition => ({ kind: 'contains', commit, other })
export const parents = (commit: Revision, count: number): Condition => ({ kind: 'parents', commit, count })
export const absent = (commit: Revision): Condition => ({ kind: 'parents', commit, count: null })
export const inProgress = (operation: Operation | null): Condition => ({ kind: 'operation', operation })
export const verdict = (subject: string, ...among: Verdict[]): Condition => ({ kind: 'verdict', subject, among })
export const comment = (subject: string, onLineWith: string): Condition => ({ kind: 'comment', subject, onLineWith })
export const either = (...conditions: Condition[]): Condition => ({ kind: 'either', conditions })

/** The guard of most lessons: no work on disk may be lost. */
export const editsKept = (files: Record<string, Content>): Check =>
  check('Work that had to be kept is gone from the working tree.', holds('worktree', files))

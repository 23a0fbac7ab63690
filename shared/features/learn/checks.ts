import type { Operation } from '../../model/repository'
import type { Verdict } from '../review/notes'

/**
 * `HEAD`, a ref, `start` for the commit that the lesson began on, `step` for the one that the step began on, or
 * `remote:<branch or tag>` for where that is on the remote. `~n` goes back by first parents.
 */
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
  | { kind: 'exists'; commit: Revision }
  | { kind: 'message'; commit: Revision; text: Content }
  /** The commits that it leads to, itself included: subjects that must and must not be among them, and their number. */
  | { kind: 'history'; commit: Revision; has?: string[]; lacks?: string[]; count?: number }
  | { kind: 'annotated'; tag: string }
  /** The upstream of the current branch, such as `origin/main`. */
  | { kind: 'upstream'; name: string }
  /** A folder beside the lesson's is a clone of the remote. */
  | { kind: 'cloned' }
  | { kind: 'operation'; operation: Operation | null }
  /** `subject` is that of a patch or a commit, or the name of a branch. */
  | { kind: 'in-review'; subject: string }
  | { kind: 'verdict'; subject: string; among: Verdict[] }
  | { kind: 'comment'; subject: string; onLineWith: string }
  | { kind: 'either'; conditions: Condition[] }
  | { kind: 'not'; condition: Condition }

/** A check is met if all of its conditions are. */
export interface Check {
  label: string
  conditions: Condition[]
  /** Said while it is not met, where the conditions' own words would give the answer away. */
  otherwise?: string
}

export interface Mistake {
  /** What has happened. */
  says: string
  when: Condition[]
  /** The hints still work from here, so there is no need to go back. */
  isHarmless?: boolean
}

export const mistake = (says: string, ...when: Condition[]): Mistake => ({ says, when })
export const slip = (says: string, ...when: Condition[]): Mistake => ({ says, when, isHarmless: true })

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
export const present = (commit: Revision): Condition => ({ kind: 'exists', commit })
export const message = (commit: Revision, text: Content): Condition => ({ kind: 'message', commit, text })
export const history = (commit: Revision, wanted: { has?: string[]; lacks?: string[]; count?: number }): Condition => ({
  kind: 'history',
  commit,
  ...wanted,
})
export const annotated = (tag: string): Condition => ({ kind: 'annotated', tag })
export const upstream = (name: string): Condition => ({ kind: 'upstream', name })
export const cloned = (): Condition => ({ kind: 'cloned' })
export const inProgress = (operation: Operation | null): Condition => ({ kind: 'operation', operation })
export const inReview = (subject: string): Condition => ({ kind: 'in-review', subject })
export const verdict = (subject: string, ...among: Verdict[]): Condition => ({ kind: 'verdict', subject, among })
export const comment = (subject: string, onLineWith: string): Condition => ({ kind: 'comment', subject, onLineWith })
export const either = (...conditions: Condition[]): Condition => ({ kind: 'either', conditions })
export const not = (condition: Condition): Condition => ({ kind: 'not', condition })

/** The guard of most lessons: no work on disk may be lost. */
export const editsKept = (files: Record<string, Content>): Check =>
  check('Work that had to be kept is gone.', holds('worktree', files))

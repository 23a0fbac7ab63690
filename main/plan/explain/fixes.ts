// How an error is recognised in Git's words, and what can be offered to fix it.
import type { Fix } from '../../../shared/features/explain/errors'
import type { Action, Options } from '../../../shared/model/action'
import type { Offer } from '../../../shared/model/plan'
import type { Branch, Operation } from '../../../shared/model/repository'

export interface Facts {
  /** What failed, if that is known. */
  action: Action | null
  branch: Branch
  operation: Operation | null
  hasChanges: boolean
  branches: string[]
  /** Such as origin/main. */
  remoteBranches: string[]
}

/** The errors to which a verb can add fixes of its own. */
export type SharedErrorId = 'diverged' | 'unknown-revision' | 'no-match'

export interface KnownError {
  id: string
  /** Matches both Git's words and those of a plan that foresees the error. What it captures is `subject`. */
  pattern: RegExp
  meaning: string
  /** `verbFixes` asks the verb that failed. */
  fixes?: (
    facts: Facts & { verbFixes: (error: SharedErrorId) => Offer[] },
    subject: string,
  ) => (Fix | false | null | undefined)[]
}

/** The failed action once more, with these options changed. */
export const retry = (label: string, action: Action | null, options: Options = {}): Offer | null =>
  action && { label, action: { ...action, options: { ...action.options, ...options } } }

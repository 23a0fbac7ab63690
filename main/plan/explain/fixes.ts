// How an error is recognised from Git's message, and which fixes can be offered for it.
import type { Fix } from '../../../shared/features/explain/errors'
import type { Action, Options } from '../../../shared/model/action'
import type { Offer } from '../../../shared/model/plan'
import type { Branch, Operation } from '../../../shared/model/repository'

export interface Facts {
  /** The action that failed, if known. */
  action: Action | null
  branch: Branch
  operation: Operation | null
  hasChanges: boolean
  branches: string[]
  /** Such as origin/main. */
  remoteBranches: string[]
  /** The short names that more than one ref has. */
  ambiguous: ReadonlySet<string>
}

/** The errors to which a verb can add fixes of its own. */
export type SharedErrorId = 'diverged' | 'unknown-revision' | 'no-match'

export interface KnownError {
  id: string
  /** Matches both Git's message and the refusal of a plan that predicts the error. Its capture becomes `subject`. */
  pattern: RegExp
  meaning: string
  /** `verbFixes` gets the fixes of the verb that failed. */
  fixes?: (
    facts: Facts & { verbFixes: (error: SharedErrorId) => Offer[] },
    subject: string,
  ) => (Fix | false | null | undefined)[]
}

/** The failed action once more, with these options changed. */
export const retry = (label: string, action: Action | null, options: Options = {}): Offer | null =>
  action && { label, action: { ...action, options: { ...action.options, ...options } } }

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
  /** HEAD is a commit without a parent. */
  isAtFirstCommit: boolean
  branches: string[]
  /** Such as origin/main. */
  remoteBranches: string[]
  /** The short names that more than one ref has. */
  ambiguous: ReadonlySet<string>
}

/** The errors to which a verb can add fixes of its own. */
export type SharedErrorId = 'diverged' | 'unknown-revision' | 'no-match' | 'no-commits'

export interface KnownError {
  id: string
  /** Matches both Git's message and the refusal of a plan that predicts the error. Its capture becomes `subject`. */
  pattern: RegExp
  /** For a cause that Git's message does not tell from others. */
  when?: (facts: Facts, subject: string) => boolean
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

/** The action with another name in place of a wrong one. */
export function renamed(action: Action, from: string, to: string): Action {
  const swap = <T>(word: T) => (word === from ? to : word)
  const options = Object.fromEntries(Object.entries(action.options).map(([name, value]) => [name, swap(value)]))
  return { ...action, options, operand: swap(action.operand), operands: action.operands?.map(swap) }
}

/** Its capture is the name. */
export const UNKNOWN_REVISION =
  /invalid reference: (.*?)\.?$|(?:merge: |refuse: )(\S+) - not something we can merge|(?:(?:could not|Failed to) resolve|invalid upstream|bad revision|[Nn]ot a valid object name:?) '?([^\s']+)|'(.*)': unknown revision/m

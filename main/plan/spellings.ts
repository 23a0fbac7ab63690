import type { Action } from '../../shared/model/action'
import type { RepositoryState } from '../state/state'
import { CHECKOUT_OPTIONS } from './common-options'
import { sourceOf, targetsOf } from '../features/changes/verbs/restore'

/** The checkout or reset that does what a restore does, if there is one. */
export function classicForm(action: Action): Action | null {
  const { source, overlay, 'ignore-unmerged': force } = action.options
  const isShared = (name: string) => CHECKOUT_OPTIONS.some((option) => option.name === name)
  const shared = Object.fromEntries(Object.entries(action.options).filter(([name]) => isShared(name)))
  const { toIndex, toWorktree } = targetsOf(action.options)
  const operand = sourceOf(action.options) ?? undefined
  if (!toWorktree) {
    return toIndex
      ? { ...action, verb: 'reset', options: {}, operand: source === undefined ? undefined : operand }
      : null
  }
  if (operand !== undefined && !toIndex) return null
  const deletes = !overlay && (operand !== undefined || shared.ours || shared.theirs)
  return {
    ...action,
    verb: 'checkout',
    operand,
    options: { ...shared, ...(force && { force }), ...(deletes && { overlay: false }) },
  }
}

/** Another spelling to try. It is used if it has the same effect, or if it `isNeeded`. */
export function otherSpelling(state: RepositoryState, action: Action): { action: Action; isNeeded: boolean } | null {
  if (action.verb !== 'restore' || action.classic === undefined) return null
  const classic = classicForm(action)
  // Before the first commit restore has no HEAD to take from, and only reset can unstage.
  const isNeeded = classic?.verb === 'reset' && classic.operand === undefined && !state.branch.commit
  return classic && (action.classic || isNeeded) ? { action: classic, isNeeded } : null
}

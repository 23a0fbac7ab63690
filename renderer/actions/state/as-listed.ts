import type { Action } from '../../../shared/model/action'

/** The action without the untracked files, for a pattern over a list that hides them. A name still takes its file. */
export function withoutUntracked(action: Action): Action {
  const { verb, options, selection } = action
  if (selection.kind !== 'pattern' || Object.values(options).some(Boolean)) return action
  if (verb === 'add') return { ...action, options: { update: true } }
  return verb === 'discard' ? { ...action, options: { tracked: true } } : action
}

// Other ways to write an action. These are only candidates: each is planned, and compared with the action's own plan.
import type { Action } from '../../../shared/model/action'

export interface Alternative {
  /** The first of these with the same effect is shown. If none has the same effect, the first one is. */
  actions: Action[]
  /** How the alternative differs from the action in general. */
  caveat: string
}

/** How two verbs differ. Both verbs of a pair show the same text. */
export const CAVEATS = {
  unstage:
    'restore fails on a path that matches nothing, and before the first commit. reset does not, and without paths it moves the branch or ends a merge.',
  untrack: 'They agree only for a file that HEAD lacks. For any other, rm --cached stages its deletion.',
  fromIndex: 'Without --, checkout takes the name of a branch for that branch, and switches to it.',
  fromCommit:
    'checkout always stages, and keeps files that the commit lacks. restore stages only with --staged, and deletes those files unless given --overlay.',
  switching:
    'checkout also restores files, and detaches HEAD unasked. switch wants --detach for that, and refuses during a merge or rebase.',
  orphan: 'switch --orphan starts with no files. checkout --orphan keeps them all, staged.',
}

/** One alternative, or none if all of its actions are null. */
export const alternative = (caveat: string, ...actions: (Action | null)[]): Alternative[] => {
  const present = actions.filter((action) => action !== null)
  return present.length > 0 ? [{ actions: present, caveat }] : []
}

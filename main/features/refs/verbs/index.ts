import { branch } from './branch'
import { merge } from './merge'
import { pull } from '../../remotes/verbs/pull'
import { rebase } from '../../rewrite/verbs/rebase'
import { cherryPick, revert } from '../../rewrite/verbs/replay'
import { STASH_VERBS } from './stashes'
import { SUBMODULE_VERBS } from './submodule'
import { switchVerb } from './switch'
import { tag } from './tag'
import { WORKTREE_VERBS } from './worktree'

/** The verbs that take no paths. */
export const REF_VERBS = [
  switchVerb,
  branch,
  tag,
  merge,
  rebase,
  cherryPick,
  revert,
  pull,
  ...STASH_VERBS,
  ...WORKTREE_VERBS,
  ...SUBMODULE_VERBS,
]

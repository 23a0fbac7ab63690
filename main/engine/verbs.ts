import * as z from 'zod'
import { am } from '../features/review/verbs/am'
import { applySeries } from '../features/review/verbs/apply-series'
import { formatPatch } from '../features/review/verbs/format-patch'
import type { Verb, VerbDefinition } from '../plan/verb'
import { accelerate } from '../features/settings/verbs/accelerate'
import { add } from '../features/changes/verbs/add'
import { checkout } from '../features/refs/verbs/checkout'
import { clean } from '../features/changes/verbs/clean'
import { commit } from '../features/changes/verbs/commit'
import { discard } from '../features/changes/verbs/discard'
import { edit } from '../features/changes/verbs/edit'
import { identity } from '../features/settings/verbs/identity'
import { ignore } from '../features/changes/verbs/ignore'
import { lines } from '../features/changes/verbs/lines'
import { mv } from '../features/changes/verbs/mv'
import { reset } from '../features/refs/verbs/reset'
import { restore } from '../features/changes/verbs/restore'
import { rm } from '../features/changes/verbs/rm'
import { stash } from '../features/changes/verbs/stash'
import { stashLines } from '../features/changes/verbs/stash-lines'
import { switchVerb } from '../features/refs/verbs/switch'
import { branch } from '../features/refs/verbs/branch'
import { deleteBranches } from '../features/refs/verbs/delete-branches'
import { fastForward } from '../features/refs/verbs/fast-forward'
import { removeSubmoduleVerb } from '../features/refs/verbs/remove-submodule'
import { addSubmodule } from '../features/remotes/verbs/add-submodule'
import { trackWithLfs } from '../features/lfs/verbs/track'
import { pickFolders } from '../features/sparse/verbs/pick-folders'
import { tag } from '../features/refs/verbs/tag'
import { merge } from '../features/refs/verbs/merge'
import { rebase } from '../features/rewrite/verbs/rebase'
import { EDIT_VERBS } from '../features/rewrite/verbs/edits'
import { restack } from '../features/rewrite/verbs/restack'
import { cherryPick, revert } from '../features/rewrite/verbs/cherry-pick-and-revert'
import { pull } from '../features/remotes/verbs/pull'
import { STASH_VERBS } from '../features/refs/verbs/stashes'
import { WORKTREE_VERBS } from '../features/refs/verbs/worktree'
import { SUBMODULE_VERBS } from '../features/refs/verbs/submodule'
import { resolve } from '../features/conflicts/verbs/resolve'
import { archive } from '../features/history/verbs/archive'
import { fetch } from '../features/remotes/verbs/fetch'
import { push } from '../features/remotes/verbs/push'
import { REMOTE_VERBS } from '../features/remotes/verbs/remote'
import { SETUP_VERBS } from '../features/remotes/setup/verbs'
import { absorb } from '../features/rewrite/absorb/verb'
import { BISECT_VERBS } from '../features/bisect/verbs'
import { command } from '../features/command/verbs/command'
import { recover } from '../features/timeline/verbs/recover'

/** The one list of verbs, in the order of the window's menu. */
const REGISTERED = [
  add,
  restore,
  discard,
  commit,
  stash,
  rm,
  mv,
  clean,
  ignore,
  checkout,
  reset,
  lines,
  edit,
  stashLines,
  identity,
  accelerate,
  switchVerb,
  branch,
  deleteBranches,
  fastForward,
  tag,
  merge,
  rebase,
  ...EDIT_VERBS,
  restack,
  cherryPick,
  revert,
  pull,
  ...STASH_VERBS,
  ...WORKTREE_VERBS,
  ...SUBMODULE_VERBS,
  addSubmodule,
  removeSubmoduleVerb,
  pickFolders,
  trackWithLfs,
  resolve,
  archive,
  fetch,
  push,
  ...REMOTE_VERBS,
  am,
  applySeries,
  formatPatch,
  absorb,
  ...BISECT_VERBS,
  recover,
  command,
] as const

export const VERBS: readonly Verb[] = REGISTERED

/** Also has `clone` and `init`, which need no repository. */
export const ALL_VERBS: readonly VerbDefinition[] = [...VERBS, ...SETUP_VERBS]

type Payloads = {
  [V in (typeof REGISTERED | typeof SETUP_VERBS)[number] as V['name']]: V extends { payload: z.ZodObject }
    ? z.infer<V['payload']>
    : unknown
}

// This makes `Action` a union of exactly these verbs, each with its payload.
declare module '../../shared/model/action' {
  // eslint-disable-next-line @typescript-eslint/no-empty-object-type -- Only an interface can be merged.
  interface VerbPayloads extends Payloads {}
}

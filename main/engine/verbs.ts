import type { Preset } from '../../shared/model/verbs'
import { am } from '../features/review/verbs/am'
import { applySeries } from '../features/review/verbs/apply-series'
import { formatPatch } from '../features/review/verbs/format-patch'
import type { Verb } from '../plan/verb'
import { accelerate } from '../features/settings/verbs/accelerate'
import { add } from '../features/changes/verbs/add'
import { checkout } from '../features/changes/verbs/checkout'
import { clean } from '../features/changes/verbs/clean'
import { commit } from '../features/changes/verbs/commit'
import { discard } from '../features/changes/verbs/discard'
import { identity } from '../features/settings/verbs/identity'
import { ignore } from '../features/changes/verbs/ignore'
import { lines } from '../features/changes/verbs/lines'
import { mv } from '../features/changes/verbs/mv'
import { reset } from '../features/changes/verbs/reset'
import { restore } from '../features/changes/verbs/restore'
import { rm } from '../features/changes/verbs/rm'
import { stash } from '../features/changes/verbs/stash'
import { switchVerb } from '../features/refs/verbs/switch'
import { branch } from '../features/refs/verbs/branch'
import { tag } from '../features/refs/verbs/tag'
import { merge } from '../features/refs/verbs/merge'
import { rebase } from '../features/rewrite/verbs/rebase'
import { cherryPick, revert } from '../features/rewrite/verbs/replay'
import { pull } from '../features/remotes/verbs/pull'
import { STASH_VERBS } from '../features/refs/verbs/stashes'
import { WORKTREE_VERBS } from '../features/refs/verbs/worktree'
import { SUBMODULE_VERBS } from '../features/refs/verbs/submodule'
import { resolve } from '../features/conflicts/resolve'
import { archive } from '../features/history/archive/verb'
import { fetch } from '../features/remotes/fetch'
import { push } from '../features/remotes/push'
import { REMOTE_SUBCOMMANDS } from '../features/remotes/remote'

/** In the order of the window's menu. */
export const VERBS: Verb[] = [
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
  identity,
  accelerate,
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
  resolve,
  archive,
  fetch,
  push,
  ...REMOTE_SUBCOMMANDS,
  am,
  applySeries,
  formatPatch,
]

export const PRESETS: Preset[] = VERBS.flatMap((verb) =>
  verb.presets.map((preset) => ({
    verb: verb.name,
    options: {},
    everything: ['.'],
    takesPaths: true,
    form: verb.options.filter(({ help }) => help),
    operand: verb.operand,
    ...preset,
  })),
)

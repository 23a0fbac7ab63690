import type { Preset } from '../../shared/model/verbs'
import { CONFLICT_VERBS } from '../features/conflicts/verbs'
import { HISTORY_VERBS } from '../features/history/verbs'
import { am } from '../features/review/verbs/am'
import { applySeries } from '../features/review/verbs/apply-series'
import { formatPatch } from '../features/review/verbs/format-patch'
import { REMOTE_VERBS } from '../features/remotes/verbs'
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
import { REF_VERBS } from '../features/refs/verbs'
import { reset } from '../features/changes/verbs/reset'
import { restore } from '../features/changes/verbs/restore'
import { rm } from '../features/changes/verbs/rm'
import { stash } from '../features/changes/verbs/stash'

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
  ...REF_VERBS,
  ...CONFLICT_VERBS,
  ...HISTORY_VERBS,
  ...REMOTE_VERBS,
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

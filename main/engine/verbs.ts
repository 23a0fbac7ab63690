import type { Preset } from '../../../shared/verbs'
import { CONFLICT_VERBS } from '../../conflicts/verbs'
import { HISTORY_VERBS } from '../../history/verbs'
import { am } from '../../patches/verbs/am'
import { applySeries } from '../../patches/verbs/apply-series'
import { formatPatch } from '../../patches/verbs/format-patch'
import { REMOTE_VERBS } from '../../remotes/verbs'
import type { Verb } from '../verb'
import { accelerate } from './accelerate'
import { add } from './add'
import { checkout } from './checkout'
import { clean } from './clean'
import { commit } from './commit'
import { discard } from './discard'
import { identity } from './identity'
import { ignore } from './ignore'
import { lines } from './lines'
import { mv } from './mv'
import { REF_VERBS } from './refs'
import { reset } from './reset'
import { restore } from './restore'
import { rm } from './rm'
import { stash } from './stash'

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
    form: verb.options.filter(({ help }) => help),
    operand: verb.operand,
    ...preset,
  })),
)

import type { Action } from '../../../../shared/model/action'
import type { Picker } from '../../../../shared/model/plan'
import type { Bytes } from '../../../../shared/util/bytes'
import { repositoryStore } from '../../../data/per-repository'

interface PickingState {
  /** What a typed command with -p or -i has asked for. */
  picker: Exclude<Picker, { kind: 'rebase' }> | null
  /** For lines from a commit: the action that would restore the whole files. Its plan is shown, and never run. */
  restore: Action | null
  /** The file of that plan whose lines are shown. */
  path: Bytes | null
}

export const NOT_PICKING: PickingState = { picker: null, restore: null, path: null }

export const usePicking = repositoryStore<PickingState>('while-open', NOT_PICKING)

import type { Action } from '../../../../shared/model/action'
import type { Picker } from '../../../../shared/model/plan'
import type { Bytes } from '../../../../shared/util/bytes'
import { repositoryStore } from '../../../data/per-repository'
import type { PickedLines } from '../../../diff/props'

interface PickingState {
  /** What a typed command with -p or -i has asked for. */
  picker: Exclude<Picker, { kind: 'rebase' }> | null
  /** For lines from a commit or for a stash: the action whose plan lists the files to pick from. It is never run. */
  restore: Action | null
  /** The file of that plan that the diff is at. */
  path: Bytes | null
  /** Its row in the list, if the user came to it by scrolling the diff. */
  scrolledTo: { index: number } | null
  /** For a stash: the lines that are picked so far, one entry for each file. */
  picks: PickedLines[]
}

export const NOT_PICKING: PickingState = { picker: null, restore: null, path: null, scrolledTo: null, picks: [] }

export const usePicking = repositoryStore<PickingState>('while-open', NOT_PICKING)

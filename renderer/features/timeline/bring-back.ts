import type { Action, Selection } from '../../../shared/model/action'
import type { Bytes } from '../../../shared/util/bytes'
import type { MenuChoice } from '../../actions/menus/Menu'
import { lineActionsOf } from '../changes/diff/line-verbs'

export const byNames = (names: Bytes[]): Selection => ({ kind: 'names', names })

export const recoverAction = (point: number, selection: Selection): Action => ({
  verb: 'recover',
  options: {},
  selection,
  point,
})

export const bringBackChoice = (label: string, point: number, selection: Selection): MenuChoice => ({
  label,
  action: recoverAction(point, selection),
})

/** For a diff from the file on disk to a point's version of it. */
export const BRING_BACK_LINES = lineActionsOf([{ label: 'Bring back', options: {} }])

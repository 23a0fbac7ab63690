import type { PointRow, PointView } from '../../../../shared/ipc/timeline'
import { isEmptySelection, type Action } from '../../../../shared/model/action'
import type { FileState } from '../../../../shared/model/listing'
import { toText, type Bytes } from '../../../../shared/util/bytes'
import type { MenuChoice } from '../../../actions/menus/Menu'
import { api } from '../../../data/bridge'
import { copy } from '../../history/copy'
import { bringBackChoice, byNames, recoverAction } from '../bring-back'
import { points } from '../queries'
import { showVersions } from '../store'

const PAGE = 1000
const STATES = { add: 'added', modify: 'modified', delete: 'deleted' } as const

export const stateOf = ({ worktree, index }: PointRow): FileState => STATES[worktree ?? index ?? 'modify']

export const versionsChoice = (path: Bytes): MenuChoice => ({
  label: 'Uncommitted versions…',
  onSelect: () => showVersions(path),
})

export function bringBackChoices({ point, against }: PointView, path: Bytes): MenuChoice[] {
  const file = byNames([path])
  if (against === 'now') return [bringBackChoice('Bring back file', point, file)]
  const before = points.get().data?.find(({ id }) => id < point)
  return [
    ...(before ? [bringBackChoice('Bring back as it was before this change', before.id, file)] : []),
    bringBackChoice('Bring back as it was after this change', point, file),
  ]
}

export const choicesForFile = (view: PointView, path: Bytes): MenuChoice[][] => [
  bringBackChoices(view, path),
  [versionsChoice(path), { label: 'Copy path', onSelect: () => copy(toText(path), 'path') }],
]

/** Brings back the files that a pattern has listed, or with no pattern the whole point. */
export async function listedAction(view: PointView): Promise<Action> {
  if (view.against === 'now' || isEmptySelection(view.selection)) return recoverAction(view.point, view.selection)
  // The pattern could also match files that differ from now, but are not in this list.
  const names: Bytes[] = []
  for (;;) {
    const rows = await api.pointRows(view, names.length, PAGE)
    names.push(...rows.map(({ path }) => path))
    if (rows.length < PAGE) return recoverAction(view.point, byNames(names))
  }
}

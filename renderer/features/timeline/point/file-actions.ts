import type { PointRow, PointView } from '../../../../shared/ipc/timeline'
import { isEmptySelection, type Action } from '../../../../shared/model/action'
import type { FileState } from '../../../../shared/model/listing'
import { toText, type Bytes } from '../../../../shared/util/bytes'
import { countOf } from '../../../../shared/util/wording'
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

export function bringBackChoices({ point, against }: PointView, paths: Bytes[]): MenuChoice[] {
  const files = byNames(paths)
  const several = paths.length > 1 && countOf(paths.length, 'file')
  if (against === 'now') return [bringBackChoice(`Bring back ${several || 'file'}`, point, files)]
  const start = several ? `Bring back ${several} as they were` : 'Bring back as it was'
  const before = points.get().data?.find(({ id }) => id < point)
  return [
    ...(before ? [bringBackChoice(`${start} before this change`, before.id, files)] : []),
    bringBackChoice(`${start} after this change`, point, files),
  ]
}

export const choicesForFile = (view: PointView, path: Bytes, ticked: Bytes[]): MenuChoice[][] => [
  bringBackChoices(view, ticked.includes(path) ? ticked : [path]),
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

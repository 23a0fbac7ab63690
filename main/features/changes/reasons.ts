import type { Selection } from '../../../shared/model/action'
import { asBytes, type Bytes } from '../../../shared/util/bytes'
import type { Reasons } from '../../../shared/model/listing'
import { PathTable } from '../../../shared/pathspec/path-table'
import { joinNul } from '../../fs/buffers'
import { parseAttributes } from '../../git/working-tree/check-attr'
import { Picked } from '../../plan/picked'
import type { Place } from '../../plan/verb'
import { pathSource } from '../../state/sources'
import type { RepositoryState } from '../../state/state'

/** Why one file is or is not picked, ignored, or treated specially. */
export async function reasonsFor(
  state: RepositoryState,
  place: Place,
  selection: Selection,
  path: Bytes,
): Promise<Reasons> {
  const picked = Picked.from(state, selection, { ...place, exclusionsFrom: 'top' })
  const matches = await picked.in(pathSource(state.reader, new PathTable([path], state.submodules)))
  const labels = (exclude: boolean) =>
    matches.elementsAt(0).flatMap((index) => (picked.elements[index]!.exclude === exclude ? [picked.label(index)] : []))

  // For a file in a submodule, the submodule's own ignore rules and attributes apply.
  const submodule = [...state.submodules].find((folder) => path.startsWith(`${folder}/`))
  const reader = submodule ? state.reader.within(submodule) : state.reader
  const inner = asBytes(submodule ? path.slice(submodule.length + 1) : path)
  const [[ignoreRule = null], attributes] = await Promise.all([
    reader.ignoreRules([inner]),
    reader.attributes([], joinNul([inner])),
  ])
  return {
    picked: !picked.isEmpty && matches.selected[0] === 1,
    takenBy: labels(false),
    excludedBy: labels(true),
    tracked: submodule !== undefined || state.isTrackedAt(state.positionOf(path)),
    ignoreRule,
    attributes: parseAttributes(attributes).map(({ name, value }) => ({ name, value })),
  }
}

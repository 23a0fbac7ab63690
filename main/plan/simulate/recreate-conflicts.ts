import { displayPath, type Bytes } from '../../../shared/util/bytes'
import { MODE, type IndexEntry } from '../../../shared/model/entry'
import { memoEach, once } from '../../../shared/util/memo'
import { perState } from '../../state/state'
import type { Reader } from '../../engine/reads'
import { IndexListing } from '../../formats/index/listing'
import { REWRITE } from './index-effects'
import type { Picked } from '../picked'
import { cannotPredict, gitRefuses } from '../refusal'
import type { Request } from '../verb'

/** The stages of each conflict, whether it is still open or has been resolved since the merge. */
const conflictsOf = perState((state) =>
  once(async () => {
    const resolved = IndexListing.parse(await state.reader.resolvedConflicts())
    const conflicts = new Map<Bytes, IndexEntry[]>(resolved.paths.map((path, at) => [path, resolved.entriesAt(at)]))
    for (const { path, position, conflict } of state.changed)
      if (conflict) conflicts.set(path, state.entriesAt(position))
    return conflicts
  }),
)

const holdsMarkers = perState((state) =>
  memoEach(
    (files: Parameters<Reader['holdsConflicts']>[0]) => state.reader.holdsConflicts(files),
    ({ path, style }) => `${style}\0${path}`,
  ),
)

/** Simulates `--merge`. Returns the paths whose conflicts it recreates. */
export async function recreateConflicts({ state, action, simulation }: Request, picked: Picked): Promise<Set<Bytes>> {
  const { selected } = await picked.in(state)
  const style = typeof action.options.conflict === 'string' ? action.options.conflict : null
  const files = []
  for (const [path, stages] of await conflictsOf(state)()) {
    const position = state.positionOf(path)
    if (!selected[position] || !state.isTrackedAt(position) || state.isSkippedAt(position)) continue
    if (![2, 3].every((side) => stages.some(({ stage }) => stage === side))) {
      throw gitRefuses(`path '${displayPath(path)}' does not have all necessary versions`)
    }
    if (stages.some(({ mode }) => mode === MODE.symlink || mode === MODE.submodule)) {
      throw cannotPredict(`a merge of ${displayPath(path)}, which is not a plain file`)
    }
    if (!state.statusAt(position)?.conflict) simulation.index.set(path, REWRITE)
    files.push({ path, stages, style })
  }
  const same = await holdsMarkers(state)(files)
  files.forEach(({ path }, at) => simulation.disk.set(path, { kind: 'rewrite', same: same[at] }))
  for (const [at, { path }] of files.entries())
    if (!same[at] || simulation.index.has(path)) simulation.conflicts.push(path)
  return new Set(files.map(({ path }) => path))
}

import type { Action } from '../../shared/model/action'
import { hasInvisibles } from '../../shared/util/bytes'
import { shortPathspec } from '../../shared/pathspec/shortest'
import { allPositions } from '../state/sources'
import type { RepositoryState } from '../state/state'
import { plan, sameChanges, verbOf, type Plan } from './planner'
import type { Place } from './verb'

const pathsOf = ({ changes, recorded }: Plan) => recorded?.paths ?? changes.map(({ path }) => path)

/** A pathspec with fewer elements than the action has names, whose plan has been checked to do just the same. */
export async function shorten(
  state: RepositoryState,
  place: Place,
  action: Action,
  named: Plan,
): Promise<string[] | null> {
  if (action.selection.kind !== 'names' || action.selection.names.length < 2) return null
  if (named.refusal || !verbOf(action).reading) return null
  const planFor = (elements: string[]) => plan(state, place, { ...action, selection: { kind: 'pattern', elements } })
  const wanted = new Set(pathsOf(named))
  if (wanted.size < 2) return null
  const everything = await planFor(['*'])
  // Only the files that the verb would change need avoiding. If that is unknown or not enough, avoid all others.
  const universes = [
    ...(everything.refusal ? [] : [pathsOf(everything)]),
    state.table.pathsAt(allPositions(state.table)),
  ]

  for (const universe of universes) {
    const avoided = universe.filter((path) => !wanted.has(path))
    for (const foldersByWildcard of [false, true]) {
      const elements = shortPathspec([...wanted], avoided, foldersByWildcard)
      if (elements.length >= action.selection.names.length || elements.some(hasInvisibles)) continue
      const proof = await planFor(elements)
      const isMisread = proof.advice.some(({ id }) => id === 'git-reads-differently')
      const isSame =
        sameChanges(proof.changes, named.changes) && pathsOf(proof).join('\0') === pathsOf(named).join('\0')
      if (!proof.refusal && !isMisread && isSame) return elements
    }
  }
  return null
}

import type { Action } from '../../shared/model/action'
import { PathspecError } from '../../shared/pathspec/error'
import { hasWildcards } from '../../shared/pathspec/parse'
import type { Bytes } from '../../shared/util/bytes'
import { withoutTrailingSlash } from '../../shared/util/paths'
import { MAX_IN_REGION, regionAround, type Region } from '../state/region'
import type { RepositoryState } from '../state/state'
import { pickedBy, verbOf } from './planner'
import type { Place } from './verb'

function pathsNamedBy(state: RepositoryState, place: Place, action: Action): Bytes[] {
  const { selection, lines } = action
  if (lines) return [lines.comparison.path]
  if (selection.kind === 'names' && selection.names.length > MAX_IN_REGION) return []
  try {
    const including = pickedBy(state, place, action).elements.filter(({ exclude }) => !exclude)
    const arePlain = including.every((element) => !element.icase && !hasWildcards(element))
    return arePlain ? including.map(({ pattern }) => withoutTrailingSlash(pattern)) : []
  } catch (error) {
    if (error instanceof PathspecError) return []
    throw error
  }
}

/** All that an action can read or change in the working tree and the index. Null if that could be anything. */
export async function regionOf(state: RepositoryState, place: Place, action: Action): Promise<Region | null> {
  const paths = verbOf(action).staysInSelection ? pathsNamedBy(state, place, action) : []
  return paths.length > 0 ? regionAround(state, paths) : null
}

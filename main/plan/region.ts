import type { Action } from '../../shared/model/action'
import { PathspecError } from '../../shared/pathspec/error'
import { hasWildcards } from '../../shared/pathspec/parse'
import type { Bytes } from '../../shared/util/bytes'
import { withoutTrailingSlash } from '../../shared/util/paths'
import { MAX_IN_REGION, regionAround, type Region } from '../state/region'
import { pickedBy } from './planner'
import type { PlanContext, Verb } from './verb'
import { verbOf } from './find-verb'

function pathsNamedBy(context: PlanContext, verb: Verb, action: Action): Bytes[] {
  const { selection } = action
  if (verb.pathsIn) return verb.pathsIn(action)
  if (selection.kind === 'names' && selection.names.length > MAX_IN_REGION) return []
  try {
    const including = pickedBy(context, verb, action).elements.filter(({ exclude }) => !exclude)
    const arePlain = including.every((element) => !element.icase && !hasWildcards(element))
    return arePlain ? including.map(({ pattern }) => withoutTrailingSlash(pattern)) : []
  } catch (error) {
    if (error instanceof PathspecError) return []
    throw error
  }
}

/** The paths that an action can read or change in the working tree and the index. Null if they could be any. */
export async function regionOf(context: PlanContext, action: Action): Promise<Region | null> {
  const verb = verbOf(context.verbs, action)
  const paths = verb.staysInSelection ? pathsNamedBy(context, verb, action) : []
  return paths.length > 0 ? regionAround(context.state, paths) : null
}

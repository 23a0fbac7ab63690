import { hasInvisibles } from '../../shared/util/bytes'
import { shortPathspec } from '../../shared/pathspec/shortest'
import { allPositions } from '../state/sources'
import { plan, sameChanges, type Plan } from './planner'
import type { PlanContext } from './verb'

const pathsOf = ({ changes, recorded }: Plan) => recorded?.paths ?? changes.map(({ path }) => path)

/** A pathspec with fewer elements than the action has names, whose plan has been checked to do just the same. */
export async function shorten(context: PlanContext, named: Plan): Promise<string[] | null> {
  const { action, verb } = named
  const { table } = context.state
  if (action.selection.kind !== 'names' || action.selection.names.length < 2) return null
  if (named.refusal || !verb.reading) return null
  const planFor = (elements: string[]) => plan(context, { ...action, selection: { kind: 'pattern', elements } })
  const wanted = new Set(pathsOf(named))
  if (wanted.size < 2) return null
  const everything = await planFor(['*'])
  // Only the files that the verb would change need avoiding. If that is unknown or not enough, avoid all others.
  const universes = [...(everything.refusal ? [] : [pathsOf(everything)]), table.pathsAt(allPositions(table))]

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

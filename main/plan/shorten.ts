import { hasInvisibles } from '../../shared/util/bytes'
import { shortPathspec } from '../../shared/pathspec/shortest'
import { allPositions } from '../state/sources'
import { plan, sameChanges, type Plan } from './planner'
import type { PlanContext } from './verb'

const pathsOf = ({ changes, recorded }: Plan) => recorded?.paths ?? changes.map(({ path }) => path)

/**
 * A pathspec that is shorter than the action's list of names, and whose plan has been checked to have the same effect.
 */
export async function shorten(context: PlanContext, named: Plan): Promise<string[] | null> {
  const { action, verb } = named
  const { table } = context.state
  if (action.selection.kind !== 'names' || action.selection.names.length < 2) return null
  if (named.refusal || !verb.matcher) return null
  // Checking a pattern would take a search for every hidden file.
  if (context.state.hidesUntracked && (await verb.seesUntracked?.(action, context.state))) return null
  const planFor = (elements: string[]) => plan(context, { ...action, selection: { kind: 'pattern', elements } })
  const wanted = new Set(pathsOf(named))
  if (wanted.size < 2) return null
  const everything = await planFor(['*'])
  // The pathspec only has to avoid the other files that the verb would change. If those are unknown, or avoiding them
  // is not enough, avoid all other files.
  const candidateSets = [...(everything.refusal ? [] : [pathsOf(everything)]), table.pathsAt(allPositions(table))]

  for (const candidates of candidateSets) {
    const avoided = candidates.filter((path) => !wanted.has(path))
    for (const foldersByWildcard of [false, true]) {
      const elements = shortPathspec([...wanted], avoided, foldersByWildcard)
      if (elements.length >= action.selection.names.length || elements.some(hasInvisibles)) continue
      const checked = await planFor(elements)
      const hasQuirk = checked.advice.some(({ id }) => id === 'git-reads-differently')
      const isSame =
        sameChanges(checked.changes, named.changes) && pathsOf(checked).join('\0') === pathsOf(named).join('\0')
      if (!checked.refusal && !hasQuirk && isSame) return elements
    }
  }
  return null
}

import type { Selection } from '../../shared/model/action'
import type { Bytes } from '../../shared/util/bytes'
import type { PickerAdvice } from '../../shared/model/listing'
import { withoutTrailingSlash } from '../../shared/util/paths'
import { advise } from '../../shared/pathspec/advice'
import type { Advice } from '../../shared/pathspec/advice/advice'
import type { Matches } from '../../shared/pathspec/match'
import { nearestPath } from '../../shared/pathspec/nearest'
import type { Plan } from './planner'
import { missingNames } from './simulate/unmatched'
import type { FileList } from '../features/changes/listing'
import type { RepositoryState } from '../state/state'

const MAX_FILES_SHOWN = 200
const MAX_NAMES_SHOWN = 20

/** The elements that matched something for the plan, perhaps in a commit that the file list does not show. */
async function usedBy({ picked }: Plan): Promise<{ texts: Set<string>; patterns: Set<Bytes> }> {
  const all = (await picked?.matchesSoFar()) ?? []
  const used = picked?.elements.filter((_, index) => all.some(({ hits }) => hits[index]!.length > 0)) ?? []
  return {
    texts: new Set(used.map(({ text }) => text)),
    patterns: new Set(used.map(({ pattern }) => withoutTrailingSlash(pattern))),
  }
}

async function adviseOnPattern(
  state: RepositoryState,
  matches: Matches,
  isListed: (position: number) => boolean,
  plan: Plan,
) {
  const outside = matches.source === state ? [{ kind: 'ignored' as const, load: state.ignoredCollapsed }] : []
  const [advice, { texts }] = await Promise.all([advise({ matches, isListed, outside }), usedBy(plan)])
  return advice.filter(({ id, element }) => id !== 'no-match' || !texts.has(element))
}

export async function adviseOnPick(
  state: RepositoryState,
  selection: Selection,
  list: FileList,
  plan: Plan,
): Promise<PickerAdvice> {
  if (selection.kind === 'names') {
    let missing = await missingNames(state, selection.names)
    const used = missing.length > 0 ? await usedBy(plan) : null
    missing = missing.filter((name) => !used?.patterns.has(withoutTrailingSlash(name)))
    const unmatched = missing.map((name, at) => ({
      name,
      nearest: at < MAX_NAMES_SHOWN ? nearestPath(state.table, name) : null,
    }))
    return { advice: [], unmatched }
  }
  const { listed } = list.files
  const advice = await adviseOnPattern(state, list.matches, (position) => listed[position] === 1, plan)
  return { advice: abridged(advice), unmatched: [] }
}

/** The advice on a plan's pathspec, for a plan that is shown without the file picker. */
export async function adviseOnPlan(plan: Plan): Promise<Advice[]> {
  const { state } = plan.simulation
  return plan.picked && !plan.picked.byName ? adviseOnPattern(state, await plan.picked.in(state), () => true, plan) : []
}

/** Cuts each list of files in the advice to the number that the window shows. */
export function abridged(advice: Advice[]): Advice[] {
  const first = (paths?: Bytes[]) => paths?.slice(0, MAX_FILES_SHOWN)
  return advice.map((each) => ({ ...each, gained: first(each.gained), lost: first(each.lost) }))
}

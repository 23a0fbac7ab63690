import type { Selection } from '../../../shared/model/action'
import type { PickerAdvice } from '../../../shared/model/listing'
import { withoutTrailingSlash } from '../../../shared/util/paths'
import { nearestPath } from '../../../shared/pathspec/nearest'
import type { RepositoryState } from '../../state/state'
import type { Plan } from '../../plan/planner'
import { missingNames } from '../../plan/simulate/unmatched'
import { usedBy, adviseOnPattern, abridged } from '../../plan/advice'
import type { FileList } from './listing'

const MAX_NAMES_SHOWN = 20

/** Advice on the pattern in the picker, or the names in it that match no file. */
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

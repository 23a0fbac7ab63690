import type { PointView } from '../../../shared/ipc/timeline'
import { Picked } from '../../plan/picked'
import type { Place } from '../../plan/verb'
import type { RepositoryState } from '../../state/state'
import { inFileOrder } from '../diff/order'
import { againstNow, againstPrevious } from './rows'

export const compareWithPoint = (state: RepositoryState, { point, against }: Omit<PointView, 'selection'>) =>
  (against === 'now' ? againstNow : againstPrevious)(state)(point)

/** `pick` gives the rows that the view shows, and throws a PathspecError if its selection is invalid. */
export async function viewOfPoint(state: RepositoryState, place: Place, view: PointView) {
  const { rows, refs, source } = await compareWithPoint(state, view)
  const pick = async () => {
    const picked = Picked.from(state, view.selection, { ...place, exclusionsFrom: 'top' })
    const selected = picked.isEmpty ? null : (await picked.in(source)).selected
    return inFileOrder(state, selected ? rows.filter(({ path }) => selected[source.table.positionOf(path)]) : rows)
  }
  return { total: rows.length, refs, source, pick }
}

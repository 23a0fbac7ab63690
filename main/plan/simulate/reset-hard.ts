import { allPositions, type Tree } from '../../state/sources'
import { differencesFrom, type Difference } from './differences'
import { REMOVE } from './index-effects'
import type { Simulation } from './simulation'

/** Makes the index and the working tree match the tree at these paths, by force. */
export function forceToTree(simulation: Simulation, differences: Difference[]): void {
  const { state } = simulation
  for (const { path, position, inTree } of differences) {
    if (!inTree && !state.isTrackedAt(position)) continue
    const edit = inTree ? ({ kind: 'entry', entry: inTree } as const) : REMOVE
    simulation.index.set(path, edit)
    if (!state.isSkippedAt(position)) simulation.disk.set(path, edit)
  }
}

/** What `reset --hard` does. Untracked files stay unless they are in the way, and a sparse checkout is applied afresh. */
export async function resetHard(simulation: Simulation, tree: Tree): Promise<void> {
  const { state } = simulation
  forceToTree(simulation, differencesFrom(state, tree))
  if (!(await state.config()).flag('core.sparsecheckout')) return
  const isInSparseCheckout = await state.sparseCheckout()
  for (const at of allPositions(tree.table)) {
    const [path, entry] = [tree.table.at(at), tree.entryAt(at)]
    const position = state.positionOf(path)
    const isCheckedOut = state.isTrackedAt(position) && !state.isSkippedAt(position)
    if (isInSparseCheckout(path)) {
      if (!isCheckedOut) simulation.disk.set(path, { kind: 'entry', entry })
    } else if (isCheckedOut) simulation.disk.set(path, REMOVE)
    else simulation.disk.delete(path)
  }
}

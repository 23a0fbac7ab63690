import { isSubmodule, sameEntry } from '../../shared/entry'
import type { Tree } from '../engine/sources'
import { differencesFrom, type Difference } from './differences'
import { REMOVE } from './index-effects'
import type { Simulation } from './simulation'

/** Makes the index and the working tree match `tree` by force, leaving untracked files that are not in the way. */
export async function resetHard(simulation: Simulation, tree: Tree, only?: Difference[]): Promise<void> {
  const { state } = simulation
  const isInSparseCheckout = await state.sparseCheckout()
  for (const { path, position, inTree } of only ?? differencesFrom(state, tree)) {
    if (!inTree && !state.isTrackedAt(position)) continue
    simulation.index.set(path, inTree ? { kind: 'entry', entry: inTree } : REMOVE)
    const isSkipped = state.isSkippedAt(position) && (!inTree || sameEntry(inTree, state.entry(path)))
    if (isSkipped) continue
    if (!inTree) simulation.disk.set(path, REMOVE)
    else if (isInSparseCheckout(path)) simulation.disk.set(path, { kind: 'entry', entry: inTree })
    else if (!isSubmodule(inTree)) simulation.disk.set(path, REMOVE)
  }
}

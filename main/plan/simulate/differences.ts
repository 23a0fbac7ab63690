import type { Bytes } from '../../../shared/util/bytes'
import { sameEntry, type Entry } from '../../../shared/model/entry'
import { walkSideBySide } from '../../formats/index/differences'
import type { Tree } from '../../state/sources'
import { perState, type RepositoryState } from '../../state/state'
import type { Picked } from '../picked'

export interface Difference {
  path: Bytes
  /** The position in the state's table, or -1. */
  position: number
  /** The position in the tree's table, or -1. */
  treePosition: number
  inTree: Entry | null
}

function findDifferences(state: RepositoryState, tree: Tree | null): Difference[] {
  const differences: Difference[] = []
  walkSideBySide(state.paths, tree?.paths ?? [], (path, position, treePosition) => {
    const inTree = treePosition < 0 ? null : tree!.entryAt(treePosition)
    const isNotable = state.statusAt(position) || state.isFlaggedAt(position) || state.submodules.has(path)
    if (isNotable || (tree && !sameEntry(inTree, state.entriesAt(position)[0]))) {
      differences.push({ path, position, treePosition, inTree })
    }
  })
  return differences
}

const found = perState(() => new WeakMap<object, Difference[]>())

/**
 * The paths at which the working tree, the index and `tree` may differ. Cached, so that each keystroke looks at these
 * paths only, and not at the whole repository.
 */
export function differencesFrom(state: RepositoryState, tree: Tree | null): Difference[] {
  const cache = found(state)
  if (!cache.has(tree ?? state)) cache.set(tree ?? state, findDifferences(state, tree))
  return cache.get(tree ?? state)!
}

export async function pickedDifferences(
  state: RepositoryState,
  tree: Tree | null,
  picked: Picked,
): Promise<Difference[]> {
  const ours = (await picked.in(state)).selected
  if (!tree && !state.index.hasFlags && state.submodules.size === 0) {
    const files = state.changed.filter(({ position }) => ours[position])
    return files.map(({ path, position }) => ({ path, position, treePosition: -1, inTree: null }))
  }
  const theirs = tree && (await picked.in(tree)).selected
  return differencesFrom(state, tree).filter(({ position, treePosition }) =>
    state.isTrackedAt(position) || treePosition < 0 ? ours[position] : theirs![treePosition],
  )
}

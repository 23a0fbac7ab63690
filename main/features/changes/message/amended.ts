import type { AmendedCommit } from '../../../../shared/features/changes/message'
import { sameEntry } from '../../../../shared/model/entry'
import { compareBytes, type Bytes } from '../../../../shared/util/bytes'
import { differencesFrom } from '../../../plan/simulate/differences'
import type { Tree } from '../../../state/sources'
import type { RepositoryState } from '../../../state/state'

const MAX_FILES = 200

/** The files that the last commit changes from its first parent. */
export async function amendedCommit(state: RepositoryState): Promise<AmendedCommit> {
  if (!state.branch.commit) return { parent: null, files: [], total: 0 }
  const parent = (await state.commit(state.branch.commit)).parents[0] ?? null
  const entriesOf = (tree: Tree) => new Map(differencesFrom(state, tree).map(({ path, inTree }) => [path, inTree]))
  const [before, after] = [entriesOf(await state.tree(parent)), entriesOf(await state.head())]
  const entryIn = (tree: typeof before, path: Bytes) => (tree.has(path) ? tree.get(path)! : state.entry(path))
  const paths = [...new Set([...before.keys(), ...after.keys()])]
    .filter((path) => !sameEntry(entryIn(before, path), entryIn(after, path)))
    .sort(compareBytes)
  const files = paths
    .slice(0, MAX_FILES)
    .map((path) => ({ path, isOut: sameEntry(entryIn(before, path), state.entry(path)) }))
  return { parent, files, total: paths.length }
}

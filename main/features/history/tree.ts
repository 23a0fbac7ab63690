import { asBytes, type Bytes } from '../../../shared/util/bytes'
import type { TreeRow } from '../../../shared/features/history/files'
import { memoJson } from '../../../shared/util/memo'
import { perState, type RepositoryState } from '../../state/state'

async function layOut(state: RepositoryState, commit: string, openFolders: Bytes[]): Promise<TreeRow[]> {
  const { table, entry } = await state.tree(commit)
  const open = new Set(openFolders)
  const rowsIn = (folder: Bytes, depth: number): TreeRow[] => {
    const children = [...table.children(folder)]
    const folders = children.filter((path) => path.endsWith('/'))
    const files = children.filter((path) => !path.endsWith('/'))
    return [
      ...folders.flatMap((path) => [{ path, depth, entry: null }, ...(open.has(path) ? rowsIn(path, depth + 1) : [])]),
      ...files.map((path) => ({ path, depth, entry: entry(path) })),
    ]
  }
  return rowsIn(asBytes(''), 0)
}

const cached = perState((state) => memoJson((request: [string, Bytes[]]) => layOut(state, ...request), 2))

/** A commit's files as a tree, folders first. */
export const treeRows = (state: RepositoryState, commit: string, openFolders: Bytes[]): Promise<TreeRow[]> =>
  cached(state)([commit, openFolders])

import type { Bytes } from '../../shared/bytes'
import { PathTable } from '../../shared/pathspec/path-table'
import type { IndexListing } from '../git/ls-files'

/** The paths of the index and those beside it, in one table. Most changes to files leave it as it is. */
export interface Layout {
  index: IndexListing
  /** The paths that are not in the index, sorted. */
  others: readonly Bytes[]
  paths: readonly Bytes[]
  table: PathTable
  /** For each position of the table, its position in the index listing, or -1. */
  indexPositions: Int32Array
}

const areSame = (a: readonly Bytes[], b: readonly Bytes[]) =>
  a.length === b.length && a.every((path, at) => path === b[at])

/** `folders` are the paths that are folders on disk. Whatever still holds of `before` is kept. */
export function layOut(index: IndexListing, others: Bytes[], folders: ReadonlySet<Bytes>, before?: Layout): Layout {
  const hasSameFolders =
    before?.table.folders.size === folders.size && [...folders].every((folder) => before.table.folders.has(folder))
  if (hasSameFolders && before.index === index && areSame(before.others, others)) return before

  const paths = new Array<Bytes>(index.paths.length + others.length)
  const indexPositions = new Int32Array(paths.length).fill(-1)
  let [next, position] = [0, 0]
  const takeTrackedBefore = (limit: string) => {
    for (const end = index.firstFrom(limit, next); next < end; next++) {
      paths[position] = index.paths[next]!
      indexPositions[position++] = next
    }
  }
  for (const path of others) {
    takeTrackedBefore(path)
    paths[position++] = path
  }
  takeTrackedBefore('\u0100')
  const table = hasSameFolders && areSame(before.paths, paths) ? before.table : new PathTable(paths, folders)
  return { index, others, paths, table, indexPositions }
}

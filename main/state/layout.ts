import type { Bytes } from '../../shared/util/bytes'
import { areSamePaths } from '../../shared/util/paths'
import { PathTable, areSameSets } from '../../shared/pathspec/path-table'

/** One table of the index's paths and the other paths of the status. Most edits to files leave it unchanged. */
export interface Layout {
  tracked: PathTable
  /** The paths that are not in the index, sorted. */
  others: readonly Bytes[]
  table: PathTable
  /** For each position of the table, its position in the index listing, or -1. */
  indexPositions: Int32Array
}

/** `folders` are the paths that are folders on disk. `before`, or its table, is reused if nothing in it has changed. */
export function layOut(tracked: PathTable, others: Bytes[], folders: ReadonlySet<Bytes>, before?: Layout): Layout {
  if (before?.tracked === tracked && areSameSets(before.table.folders, folders) && areSamePaths(before.others, others))
    return before

  const indexPositions = new Int32Array(tracked.size + others.length).fill(-1)
  const starts = new Uint32Array(indexPositions.length + 1)
  const pieces: string[] = []
  let next = 0
  let position = 0
  for (const path of [...others, null]) {
    const end = path === null ? tracked.size : tracked.nextFrom(path, next)
    const shift = starts[position]! - tracked.starts[next]!
    if (end > next) pieces.push(tracked.text.slice(tracked.starts[next], tracked.starts[end]))
    while (next < end) {
      indexPositions[position++] = next++
      starts[position] = tracked.starts[next]! + shift
    }
    if (path === null) break
    pieces.push(path)
    starts[position + 1] = starts[position]! + path.length
    position++
  }
  const table = new PathTable({ text: pieces.join(''), starts }, folders)
  return { tracked, others, table: before?.table.equals(table) ? before.table : table, indexPositions }
}

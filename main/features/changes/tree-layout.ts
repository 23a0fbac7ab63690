import { asBytes, type Bytes } from '../../../shared/util/bytes'
import type { FolderRow } from '../../../shared/model/listing'
import { folderOf } from '../../../shared/util/paths'
import type { PathTable } from '../../../shared/pathspec/path-table'

const TOP = 0

interface Folders {
  /** A folder always comes after its parent. */
  paths: Bytes[]
  parents: number[]
  /** The folder's id for each position in the table. */
  ofFile: Uint32Array
}

const foldersByTable = new WeakMap<PathTable, Folders>()

function foldersOf(table: PathTable): Folders {
  const known = foldersByTable.get(table)
  if (known) return known
  const folders: Folders = { paths: [asBytes('')], parents: [TOP], ofFile: new Uint32Array(table.size) }
  const ids = new Map<Bytes, number>([[asBytes(''), TOP]])
  const idOf = (path: Bytes): number => {
    if (!ids.has(path)) {
      folders.parents.push(idOf(folderOf(path)))
      ids.set(path, folders.paths.push(path) - 1)
    }
    return ids.get(path)!
  }
  for (let position = 0; position < table.size; position++)
    folders.ofFile[position] = idOf(folderOf(table.at(position)))
  foldersByTable.set(table, folders)
  return folders
}

/** A file's row is its position in the table. Its depth is that of its folder, plus one. */
export interface TreeLayout {
  rows: (number | FolderRow)[]
  depthOf: (position: number) => number
}

/** Lays files out under their folders. A folder that holds nothing but one other folder shares a row with it. */
export function layOutTree(
  table: PathTable,
  positions: readonly number[],
  isPicked: (position: number) => boolean,
  collapsed: ReadonlySet<Bytes>,
): TreeLayout {
  const { paths, parents, ofFile } = foldersOf(table)
  const files = new Uint32Array(paths.length)
  const pickedFiles = new Uint32Array(paths.length)
  for (const position of positions) {
    files[ofFile[position]!]!++
    if (isPicked(position)) pickedFiles[ofFile[position]!]!++
  }
  for (let id = paths.length - 1; id > TOP; id--) {
    files[parents[id]!]! += files[id]!
    pickedFiles[parents[id]!]! += pickedFiles[id]!
  }

  const rows: TreeLayout['rows'] = []
  const placed = new Map<number, { depth: number; hidesFiles: boolean }>([[TOP, { depth: -1, hidesFiles: false }]])
  const place = (id: number) => {
    const known = placed.get(id)
    if (known) return known
    let above = parents[id]!
    while (above !== TOP && files[above] === files[id]) above = parents[above]!
    const parent: { depth: number; hidesFiles: boolean } = place(above)
    const path = paths[id]!
    const own = { depth: parent.depth + 1, hidesFiles: parent.hidesFiles || collapsed.has(path) }
    const name = asBytes(path.slice(paths[above]!.length, -1))
    const counts = { files: files[id]!, pickedFiles: pickedFiles[id]! }
    if (!parent.hidesFiles)
      rows.push({ kind: 'folder', path, name, depth: own.depth, collapsed: own.hidesFiles, ...counts })
    placed.set(id, own)
    return own
  }
  for (const position of positions) if (!place(ofFile[position]!).hidesFiles) rows.push(position)
  return { rows, depthOf: (position) => placed.get(ofFile[position]!)!.depth + 1 }
}

import type { Entry } from '../../shared/model/entry'
import type { PathSource } from '../../shared/pathspec/match'
import { positionsIn } from '../../shared/pathspec/match-element'
import { PathTable } from '../../shared/pathspec/path-table'
import type { Bytes } from '../../shared/util/bytes'
import { withoutTrailingSlash } from '../../shared/util/paths'
import type { Reader } from '../engine/reads'
import { packListing } from '../formats/index/packed'
import type { TreeListing } from '../formats/tree-listing'
import { splitNul } from '../fs/buffers'
import { IndexListing } from '../formats/index/listing'
import { askAboutAll, askByKind } from './attributes'

export const allPositions = (table: PathTable): number[] => positionsIn({ from: 0, to: table.size })

export const pathSource = (reader: Reader, table: PathTable): PathSource => ({
  table,
  attribute: askAboutAll(reader, table),
})

export async function loadIndex(reader: Reader, before?: IndexListing): Promise<IndexListing> {
  return new IndexListing((await reader.packedIndex()) ?? packListing(await reader.index()), before)
}

/** The index alone, which is far quicker to read than the status. `paths` keeps Git's order. */
export async function loadTracked(
  reader: Reader,
  recurseSubmodules: boolean,
): Promise<PathSource & { paths: readonly Bytes[] }> {
  const index = recurseSubmodules
    ? IndexListing.parse(await reader.index({ recurseSubmodules }))
    : await loadIndex(reader)
  const { paths, submodules } = index
  // A submodule's files are listed at its own entry's position, which is not always their sorted position.
  const table = recurseSubmodules ? PathTable.of(paths, submodules) : index.table
  return { table, paths, attribute: (recurseSubmodules ? askAboutAll : askByKind)(reader, table) }
}

/** Folders that Git lists as one entry are marked as folders in the table. */
export async function loadOthers(
  reader: Reader,
  kind: 'untracked' | 'ignored',
  collapsed: boolean,
): Promise<PathSource> {
  const listed = splitNul(await reader.others(kind, { collapsed }))
  const folders = new Set(listed.filter((path) => path.endsWith('/')).map(withoutTrailingSlash))
  return pathSource(reader, PathTable.of(listed.map(withoutTrailingSlash), folders))
}

export interface Tree extends PathSource {
  paths: readonly Bytes[]
  entryAt: (position: number) => Entry
  entry: (path: Bytes) => Entry | null
}

export function treeSource(reader: Reader, listing: TreeListing): Tree {
  const table = new PathTable(listing.paths, listing.submodules)
  const entryAt = (position: number) => listing.entryAt(position)
  const entry = (path: Bytes) => (table.has(path) ? entryAt(table.positionOf(path)) : null)
  return { ...pathSource(reader, table), paths: listing.paths, entryAt, entry }
}

import type { Bytes } from '../util/bytes'
import { extensionOf } from '../util/paths'
import type { PathTable } from './path-table'

const cache = new WeakMap<PathTable, Bytes[]>()

/** The file extensions in use, commonest first. */
export function extensionsIn(table: PathTable): Bytes[] {
  const cached = cache.get(table)
  if (cached) return cached
  const counts = new Map<Bytes, number>()
  for (let position = 0; position < table.size; position++) {
    const extension = extensionOf(table.at(position))
    if (extension !== '') counts.set(extension, (counts.get(extension) ?? 0) + 1)
  }
  const extensions = [...counts].sort((a, b) => b[1] - a[1]).map(([extension]) => extension)
  cache.set(table, extensions)
  return extensions
}

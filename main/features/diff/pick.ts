import { PathspecError } from '../../../shared/pathspec/error'
import { matchPathspec, type PathSource } from '../../../shared/pathspec/match'
import { AT_TOP, parsePathspec } from '../../../shared/pathspec/parse'
import type { Bytes } from '../../../shared/util/bytes'

/** A test for the paths of `source` that the pathspec takes. Null if the pathspec is invalid. */
export async function pathTest(
  source: PathSource,
  elements: string[],
  roots = AT_TOP.roots,
): Promise<((path: Bytes) => boolean) | null> {
  try {
    const { selected } = await matchPathspec(source, parsePathspec(elements, { ...AT_TOP, roots }))
    return (path) => selected[source.table.positionOf(path)] === 1
  } catch (error) {
    if (error instanceof PathspecError) return null
    throw error
  }
}

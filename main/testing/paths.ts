import { toBytes } from '../../shared/util/bytes'
import { matchPathspec } from '../../shared/pathspec/match'
import { AT_TOP, parsePathspec } from '../../shared/pathspec/parse'
import { PathTable } from '../../shared/pathspec/path-table'

export const tableOf = (paths: string[]) => PathTable.of(paths.map(toBytes))

/** A source for matching, in which no path has attributes. */
export const sourceOf = (paths: string[]) => ({ table: tableOf(paths), attribute: async () => paths.map(() => null) })

export const matchIn = async (paths: string[], elements: string[], context = {}) =>
  matchPathspec(sourceOf(paths), parsePathspec(elements, { ...AT_TOP, ...context }))

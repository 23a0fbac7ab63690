import type { ChangedFiles, CommitPair } from '../../../shared/features/history/files'
import { ROWS_PER_PAGE } from '../../../shared/model/listing'
import type { PathSource } from '../../../shared/pathspec/match'
import { PathTable } from '../../../shared/pathspec/path-table'
import type { Bytes } from '../../../shared/util/bytes'
import { pathSource } from '../../state/sources'
import type { RepositoryState } from '../../state/state'
import { filesBetween, matchingFiles } from './changed-files'

export async function changedFiles(
  state: RepositoryState,
  pair: CommitPair,
  elements: string[],
  wanted: Bytes | null,
): Promise<ChangedFiles> {
  const [all, rows] = await Promise.all([filesBetween(state, pair), matchingFiles(state, pair, elements)])
  const index = Math.max(
    0,
    rows.findIndex(({ path }) => path === wanted),
  )
  const row = rows[index]
  return {
    count: rows.length,
    total: all.length,
    firstRows: rows.slice(0, ROWS_PER_PAGE),
    start: row ? { index, row } : null,
  }
}

/** A renamed file is there under both its names. */
export async function changedPaths(state: RepositoryState, pair: CommitPair): Promise<PathSource> {
  const paths = (await filesBetween(state, pair)).flatMap(({ path, renamedFrom }) => [path, renamedFrom ?? path])
  return pathSource(state.reader, PathTable.of(new Set(paths)))
}

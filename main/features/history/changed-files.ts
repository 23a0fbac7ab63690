import type { DiffSide } from '../../../shared/diff/diff'
import type { ChangedFileRow, ChangedFiles, CommitPair } from '../../../shared/features/history/files'
import { ROWS_PER_PAGE, type FileState } from '../../../shared/model/listing'
import { PathspecError } from '../../../shared/pathspec/error'
import { matchPathspec } from '../../../shared/pathspec/match'
import { AT_TOP, parsePathspec } from '../../../shared/pathspec/parse'
import { PathTable } from '../../../shared/pathspec/path-table'
import { splitNul } from '../../fs/buffers'
import { memoJson } from '../../../shared/util/memo'
import { pathSource } from '../../state/sources'
import { perState, type RepositoryState } from '../../state/state'

const STATES: Record<string, FileState> = { A: 'added', D: 'deleted', R: 'renamed', T: 'retyped' }

const sideOf = (mode = '', oid = ''): DiffSide => (/^0+$/.test(mode) ? null : { kind: 'blob', mode, oid })

function parseRaw(output: Uint8Array): ChangedFileRow[] {
  const fields = splitNul(output)
  const rows: ChangedFileRow[] = []
  for (let at = 0; at < fields.length;) {
    const [oldMode, newMode, oldOid, newOid, status = ''] = fields[at++]!.slice(1).split(' ')
    const state = STATES[status.charAt(0)] ?? 'modified'
    const renamed = state === 'renamed' && { renamedFrom: fields[at++]! }
    rows.push({ ...renamed, path: fields[at++]!, state, from: sideOf(oldMode, oldOid), to: sideOf(newMode, newOid) })
  }
  return rows
}

const cached = perState(({ reader }) =>
  memoJson(async (pair: CommitPair) => parseRaw(await reader.filesBetween(pair)), 4),
)

export const filesBetween = (state: RepositoryState, pair: CommitPair): Promise<ChangedFileRow[]> => cached(state)(pair)

async function firstMatch({ reader }: RepositoryState, rows: ChangedFileRow[], elements: string[]): Promise<number> {
  const namesOf = ({ path, renamedFrom }: ChangedFileRow) => (renamedFrom ? [path, renamedFrom] : [path])
  try {
    const source = pathSource(reader, PathTable.of(rows.flatMap(namesOf)))
    const matched = new Set((await matchPathspec(source, parsePathspec(elements, AT_TOP))).paths())
    return rows.findIndex((row) => namesOf(row).some((name) => matched.has(name)))
  } catch (error) {
    if (error instanceof PathspecError) return -1
    throw error
  }
}

export async function changedFiles(
  state: RepositoryState,
  pair: CommitPair,
  elements: string[],
): Promise<ChangedFiles> {
  const rows = await filesBetween(state, pair)
  const index = elements.length > 0 ? Math.max(0, await firstMatch(state, rows, elements)) : 0
  const row = rows[index]
  return { count: rows.length, firstRows: rows.slice(0, ROWS_PER_PAGE), start: row ? { index, row } : null }
}

import type { DiffSide } from '../../../shared/diff/diff'
import type { ChangedFileRow, CommitPair } from '../../../shared/features/history/files'
import type { FileState } from '../../../shared/model/listing'
import { PathTable } from '../../../shared/pathspec/path-table'
import { memoJson, once } from '../../../shared/util/memo'
import { splitNul } from '../../fs/buffers'
import type { RenameSearch } from '../../git/history/diff-tree'
import { pathSource } from '../../state/sources'
import { perRepository, perState, type RepositoryState } from '../../state/state'
import { inFileOrder } from '../diff/order'
import { pathTest } from '../diff/pick'
import { readAhead } from '../diff/read-ahead'

const PAIRS_KEPT = 4
const STATES: Record<string, FileState> = { A: 'added', C: 'added', D: 'deleted', R: 'renamed', T: 'retyped' }

const sideOf = (mode = '', oid = ''): DiffSide => (/^0+$/.test(mode) ? null : { kind: 'blob', mode, oid })

/** A copy is an added file that has an old name. */
function parseRaw(output: Uint8Array): ChangedFileRow[] {
  const fields = splitNul(output)
  const rows: ChangedFileRow[] = []
  for (let at = 0; at < fields.length;) {
    const [oldMode, newMode, oldOid, newOid, status = ''] = fields[at++]!.slice(1).split(' ')
    const state = STATES[status.charAt(0)] ?? 'modified'
    const renamed = /^[RC]/.test(status) && { renamedFrom: fields[at++]! }
    rows.push({ ...renamed, path: fields[at++]!, state, from: sideOf(oldMode, oldOid), to: sideOf(newMode, newOid) })
  }
  return rows
}

async function renameSearchOf(state: RepositoryState): Promise<RenameSearch> {
  const config = await state.config()
  if (!config.flag('diff.renames', true)) return 'none'
  const wantsCopies = /^cop(y|ies)$/i.test(config.get('diff.renames') ?? '')
  return wantsCopies && (await state.constants.backend()) === 'git' ? 'copies' : 'renames'
}

const rowsBetween = perRepository(({ reader }) =>
  memoJson(async (asked: [CommitPair, RenameSearch]) => parseRaw(await reader.filesBetween(...asked)), PAIRS_KEPT),
)

const namesOf = ({ path, renamedFrom }: ChangedFileRow) => (renamedFrom ? [path, renamedFrom] : [path])

const listsOn = perState((state) => {
  const whole = memoJson(async (pair: CommitPair) => {
    const rows = await inFileOrder(state, await rowsBetween(state)([pair, await renameSearchOf(state)]))
    const source = once(() => Promise.resolve(pathSource(state.reader, PathTable.of(new Set(rows.flatMap(namesOf))))))
    return { rows, source }
  }, PAIRS_KEPT)
  return memoJson(async ([pair, elements]: [CommitPair, string[]]) => {
    const { rows, source } = await whole(pair)
    const isTaken = elements.length > 0 && (await pathTest(await source(), elements))
    const taken = isTaken ? rows.filter((row) => namesOf(row).some(isTaken)) : rows
    readAhead(state, taken)
    return taken
  }, PAIRS_KEPT)
})

/** The files that the pathspec takes by either name, in Git's order. An invalid pathspec takes them all. */
export const matchingFiles = (
  state: RepositoryState,
  { from, to }: CommitPair,
  elements: string[],
): Promise<readonly ChangedFileRow[]> => listsOn(state)([{ from, to }, elements])

export const filesBetween = (state: RepositoryState, pair: CommitPair) => matchingFiles(state, pair, [])

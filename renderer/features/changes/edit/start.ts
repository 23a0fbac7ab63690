import { UTF_8 } from '../../../../shared/diff/encodings'
import { DEFAULT_DIFF_OPTIONS, NOT_EXPANDED } from '../../../../shared/diff/options'
import type { DiffFile, FileDiff } from '../../../../shared/ipc/diff'
import { MODE } from '../../../../shared/model/entry'
import type { Bytes } from '../../../../shared/util/bytes'
import { shownRoot } from '../../../data/app'
import { api } from '../../../data/bridge'
import { readFiles } from '../../../diff/model/read-files'
import type { LineInFile } from '../../../diff/props'
import { listedFileOf, sectionsFor, sourceFor } from '../diff/source'
import { currentQuery, keyOf, useChanges } from '../store'
import { noteOnDisk, unsavedEditOf, useEditing } from './store'

/** By what its diff tells. Reading the file may still refuse it. */
export function canEdit({ state }: DiffFile, diff: FileDiff | undefined): boolean {
  if (state === 'deleted' || state === 'sparse') return false
  if (!diff) return true
  const isPlainFile = diff.to?.mode === MODE.file || diff.to?.mode === MODE.executable
  return isPlainFile && ['text', 'same'].includes(diff.body.kind) && diff.text?.conversion !== 'textconv'
}

async function start(path: Bytes, file: DiffFile | undefined, encoding: string | null, line: number | null) {
  const root = shownRoot()
  const onDisk = await api.editableFile(path, encoding).catch((error: unknown) => {
    // What was typed must stay within reach, whatever has become of the file.
    if (unsavedEditOf(path)) return null
    throw error
  })
  if (root !== shownRoot()) return
  const before = useEditing.getState().session
  const kept = before?.path === path && line === null ? before.kept : { wantsFocus: true }
  kept.wantsFocus = true
  const session = { path, key: file?.key ?? null, encoding, line, kept }
  useEditing.setState({ session, onDisk })
  if (onDisk) noteOnDisk(session, onDisk)
  if (file) useChanges.setState({ scrolledTo: listedFileOf(file), reveal: { file: file.key } })
}

/** Git converts a file with a `working-tree-encoding` to UTF-8, so that says nothing about the file on disk. */
const encodingOf = (diff: FileDiff | undefined) =>
  diff?.text && diff.text.encoding !== UTF_8 ? diff.text.encoding : null

/** Opens at the line, or where it was. The index's lines need not have the numbers that they have on disk. */
export async function editLine({ file, diff, line }: LineInFile): Promise<void> {
  const number = line.newNumber ?? line.oldNumber!
  const side = (line.newNumber === null ? diff.comparison?.from : diff.comparison?.to) ?? null
  const version = { path: file.path, commit: null }
  const found = await api.locateLines({ version, side, first: number, last: number }, 'disk')
  await start(file.path, file, encodingOf(diff), found?.first ?? number)
}

/** Opens at the file's first change. */
export async function editFile(file: DiffFile, diff: FileDiff | undefined): Promise<void> {
  const view = { options: DEFAULT_DIFF_OPTIONS, expansion: NOT_EXPANDED }
  const [first] = (await api.fileDiff(file.target, view)).changeRows.unified
  const [row] = first === undefined ? [] : await api.fileDiffRows(file.target, view, 'unified', first, 1)
  return diff && row?.kind === 'line'
    ? editLine({ file, diff, line: row.line })
    : start(file.path, file, encodingOf(diff), null)
}

/** Opens an unsaved edit again, in the file's diff if the list has one. */
export async function continueEditing(path: Bytes): Promise<void> {
  const query = currentQuery()
  const listed = await Promise.all(
    sectionsFor(query).map((section) => readFiles(sourceFor(query), keyOf({ section, path }))),
  )
  await start(path, listed.flatMap(({ files }) => files)[0], unsavedEditOf(path)?.inPlace?.encoding ?? null, null)
}

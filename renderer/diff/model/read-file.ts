import type { DiffLayout } from '../../../shared/diff/diff'
import type { DiffFile, DiffTarget, FileDiff, FileView } from '../../../shared/ipc/diff'
import { CancelledError } from '../../../shared/util/problem'
import { api } from '../../data/bridge'
import { FIRST_ROW } from '../scroll/heights'
import { fileRows, missingPages } from './file-rows'
import { shiftOfRow } from './same-place'
import type { Loaded, Spot, ViewedFile } from './viewed-file'
import type { Viewer } from './viewer'

/** A file's next diff, and how far the rows at the top of the view and at the cursor have moved in it. */
export interface Arrival {
  loaded: Loaded
  topShift: number
  cursorShift: number
}

/** With one side empty, a split would waste half the room. */
function hasOneSide({ state }: DiffFile, { from, to, numbers }: FileDiff): boolean {
  return numbers === 'new' || (from || to ? !from || !to : state === 'added' || state === 'deleted')
}

async function readDiff(target: DiffTarget, view: FileView, signal: AbortSignal): Promise<FileDiff> {
  try {
    return await api.fileDiff(target, view)
  } catch (error) {
    // Another viewer, which no longer shows the same file, has stopped it.
    if (error instanceof CancelledError && !signal.aborted) return api.fileDiff(target, view)
    throw error
  }
}

/** Reads all that it takes to put a file's diff on screen in one step. */
export async function readFile(
  viewer: Viewer,
  file: ViewedFile,
  [target, view, wanted]: [DiffTarget, FileView, DiffLayout],
  signal: AbortSignal,
): Promise<Arrival> {
  const diff = await readDiff(target, view, signal)
  signal.throwIfAborted()
  const layout = hasOneSide(file.file, diff) ? 'unified' : wanted
  const before = file.loaded
  const rows = fileRows([target, view, layout], diff.body.kind === 'text' ? diff.body.rows[layout] : 0, {
    path: file.file.path,
    mustWait: () => before !== null && file.loaded === before,
    onLateColours: () => viewer.updateSoon(),
  })
  const loaded = { target, view, layout, diff, rows }
  try {
    const shiftAt = async (spot: Spot | null) =>
      before && spot?.file === file ? shiftOfRow(spot.item - FIRST_ROW, before, loaded) : 0
    const [topShift, cursorShift] = await Promise.all([shiftAt(viewer.viewport.first), shiftAt(viewer.cursor)])
    const { from = 0, to = 0 } = viewer.viewport.slices.find((slice) => slice.file === file) ?? {}
    const pages = missingPages(rows, from - FIRST_ROW + topShift, to + topShift)
    await Promise.all(pages.map((row) => rows.get(row)))
    signal.throwIfAborted()
    return { loaded, topShift, cursorShift }
  } catch (error) {
    rows.release()
    throw error
  }
}

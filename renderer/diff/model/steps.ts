// Moving the cursor: by rows, changes and files.
import { BODY, FIRST_ROW, HEADER } from '../scroll/heights'
import { movedLine } from './moves'
import { lineAt, type Spot, type ViewedFile } from './viewed-file'
import type { Viewer } from './viewer'

type Direction = 1 | -1

/** The cursor, unless the user has scrolled away from it. */
export const cursorInView = ({ cursor, viewport }: Viewer): Spot | null =>
  cursor && viewport.shows(cursor) ? cursor : null

const canHaveCursor = ({ file, item }: Spot) => item >= FIRST_ROW || file.heights.of(item) > 0

function beside(viewer: Viewer, { file, item }: Spot, by: Direction): Spot | null {
  if (item + by >= HEADER && item + by < file.itemCount) return { file, item: item + by }
  const next = viewer.showsOneFile ? undefined : viewer.files[file.index + by]
  return next ? { file: next, item: by > 0 ? HEADER : next.itemCount - 1 } : null
}

/** Moves by so many rows, and gives the new place. With no cursor in view, the first step is to the top row. */
export function stepRows(viewer: Viewer, rows: number): Spot | null {
  const cursor = cursorInView(viewer)
  let spot = cursor ?? viewer.viewport.first
  if (!spot) return null
  const by = Math.sign(rows) as Direction
  const startsAtHeader = spot.item < FIRST_ROW && spot.file.itemCount > FIRST_ROW
  let left = Math.abs(rows) - (cursor ? 0 : 1)
  if (!cursor && startsAtHeader) spot = { file: spot.file, item: FIRST_ROW }
  for (let next = beside(viewer, spot, by); next && left > 0; next = beside(viewer, next, by)) {
    if (!canHaveCursor(next)) continue
    spot = next
    left--
  }
  viewer.position.moveTo({ ...spot, side: cursor?.side }, 'nearest')
  return viewer.cursor
}

export async function stepToEnd(viewer: Viewer, by: Direction): Promise<void> {
  const file = viewer.shown.at(by > 0 ? -1 : 0)
  if (!file) return
  const isOvertaken = viewer.position.begin()
  if (by < 0) return viewer.position.moveTo({ file, item: viewer.isPlainFile ? FIRST_ROW : HEADER }, 'top')
  if (!file.isFolded) await viewer.load(file)
  if (!isOvertaken()) viewer.position.moveTo({ file, item: file.itemCount - 1 }, 'nearest')
}

function fileBeside(viewer: Viewer, by: Direction): ViewedFile | undefined {
  return viewer.files[(viewer.position.current?.index ?? -1) + by]
}

export async function stepFile(viewer: Viewer, by: Direction): Promise<void> {
  const file = fileBeside(viewer, by)
  if (file) await viewer.position.goToFile(file)
}

/** A file with no lines, such as an image, is one change. */
function changesOf({ loaded, isReplaced, problem }: ViewedFile): number[] {
  if (!loaded?.rows.count || isReplaced || problem) return [BODY]
  return loaded.diff.changeRows[loaded.layout].map((row) => row + FIRST_ROW)
}

/** Goes on into the next files, but for the folded ones. */
export async function stepChange(viewer: Viewer, by: Direction): Promise<void> {
  const start = cursorInView(viewer) ?? viewer.viewport.first
  const isOvertaken = viewer.position.begin()
  for (let file = start?.file; file; file = viewer.files[file.index + by]) {
    if (file.isFolded) continue
    await viewer.load(file)
    if (isOvertaken()) return
    const ahead = changesOf(file).filter((item) => file !== start!.file || (item - start!.item) * by > 0)
    const item = ahead.at(by > 0 ? 0 : -1)
    if (item !== undefined) return viewer.position.moveTo({ file, item }, 'top')
  }
}

export async function goToOtherEnd(viewer: Viewer, spot: Spot): Promise<void> {
  const line = lineAt(spot)?.line
  const other = line && movedLine(viewer.moves.get(spot.file.file.key), line)?.other
  const file = viewer.fileOf(other?.file)
  if (other && file) await viewer.position.goToLine(file, other.line)
}

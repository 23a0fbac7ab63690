import type { DiffLine, LineRange } from '../../../shared/diff/diff'
import { FIRST_ROW } from '../scroll/heights'
import { lineAt, type Spot, type ViewedFile } from './viewed-file'
import type { Viewer } from './viewer'

const EXPAND_STEP = 20

/** Lines that one press shows: those right below what is above the row, those right above what is below, or all. */
export interface Expansion {
  direction: 'down' | 'up' | 'all'
  lines: LineRange
}

/** The ways to show the unchanged lines that a row stands for. */
export function expansionsAt({ file, item }: Spot): Expansion[] {
  const row = file.rowAt(item)
  const hidden = row?.kind === 'hunk' || row?.kind === 'gap' ? row.hidden : undefined
  if (!hidden || hidden.to <= hidden.from || !file.loaded?.diff.canExpand) return []
  const { from, to } = hidden
  const all: Expansion = { direction: 'all', lines: hidden }
  if (to - from <= EXPAND_STEP) return [all]
  const down: Expansion = { direction: 'down', lines: { from, to: from + EXPAND_STEP } }
  const up: Expansion = { direction: 'up', lines: { from: to - EXPAND_STEP, to } }
  return [...(item > FIRST_ROW ? [down] : []), ...(item < file.itemCount - 1 ? [up] : []), all]
}

export function expand(viewer: Viewer, file: ViewedFile, expansions: Expansion[]): void {
  viewer.change(file, { context: [...file.own.context, ...expansions.map(({ lines }) => lines)] })
}

export const isCut = ({ omitted, omittedBefore = 0 }: DiffLine): boolean => omitted + omittedBefore > 0

export function openLine(viewer: Viewer, file: ViewedFile, { id }: DiffLine): void {
  if (!file.own.openLines.includes(id)) viewer.change(file, { openLines: [...file.own.openLines, id] })
}

/** The ways to expand towards a line from the nearest row above or below it that hides some. */
function expansionsBeside({ file, item }: Spot, by: 1 | -1): Expansion[] {
  let at = item + by
  while (lineAt({ file, item: at })) at += by
  return expansionsAt({ file, item: at }).filter(({ direction }) => direction !== (by > 0 ? 'up' : 'down'))
}

/** Opens a cut line, or shows more around the cursor: at its row if that hides lines, or else around its hunk. */
export function expandAround(viewer: Viewer, spot: Spot, wantsAll: boolean): void {
  const line = lineAt(spot)?.line
  if (line && isCut(line) && !spot.file.own.openLines.includes(line.id)) return openLine(viewer, spot.file, line)
  const places = line ? [expansionsBeside(spot, -1), expansionsBeside(spot, 1)] : [expansionsAt(spot)]
  const chosen = places.flatMap((ways) => (wantsAll || ways.length === 1 ? ways.slice(-1) : ways.slice(0, -1)))
  if (chosen.length > 0) expand(viewer, spot.file, chosen)
}

import type { DiffLine, DiffRow } from '../../../shared/diff/diff'
import { api } from '../../data/bridge'
import { isCut } from './expand'
import type { Loaded, Spot } from './viewed-file'

const ROWS_PER_CALL = 1000

function lineOn(row: DiffRow, side: Spot['side']): DiffLine | null {
  if (row.kind === 'pair') return side === 'left' ? row.left : row.right
  return row.kind === 'line' ? row.line : null
}

/** The lines of the rows from `from` up to `to`, drawn or not, with their cut parts. A row without a line gives null. */
export async function wholeLines(
  loaded: Loaded,
  from: number,
  to: number,
  side: Spot['side'],
): Promise<(DiffLine | null)[]> {
  const { target, view, layout } = loaded
  const lines: (DiffLine | null)[] = []
  for (let start = from; start < to; start += ROWS_PER_CALL) {
    const read = async (openLines: number[]) => {
      const opened = { ...view, expansion: { ...view.expansion, openLines } }
      const rows = await api.fileDiffRows(target, opened, layout, start, Math.min(ROWS_PER_CALL, to - start))
      return rows.map((row) => lineOn(row, side))
    }
    const page = await read(view.expansion.openLines)
    const cut = page.flatMap((line) => (line && isCut(line) ? line.id : []))
    lines.push(...(cut.length > 0 ? await read([...view.expansion.openLines, ...cut]) : page))
  }
  return lines
}

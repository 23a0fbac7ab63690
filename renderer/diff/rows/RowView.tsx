import { memo } from 'react'
import type { DiffLine, DiffRow } from '../../../shared/diff/diff'
import { linesOf, type Segment } from '../highlight/segments'
import type { Spot } from '../model/viewed-file'
import type { RowContext } from './context'
import { HunkRow } from './HunkRow'
import { Line } from './Line'

/** A line keeps its elements through a refresh, so that a field below it keeps its text and the focus. */
export function keyOfRow(row: DiffRow, index: number): string {
  const line = linesOf(row).at(-1)
  if (!line || (line.oldNumber === null && line.newNumber === null)) return `${row.kind} ${index}`
  return line.newNumber === null ? `old ${line.oldNumber}` : `new ${line.newNumber}`
}

interface Props {
  context: RowContext
  row: DiffRow
  item: number
  id: string
  segments: Map<number, Segment[]> | undefined
  /** It is out of view, and only kept in the page. */
  isParked: boolean
  /** Set if it has the cursor. */
  cursorSide: Spot['side']
}

export const RowView = memo(function RowView({ context, row, item, id, segments, isParked, cursorSide }: Props) {
  const { file, loaded, slots, picks } = context
  const lines = linesOf(row)
  const lineView = (line: DiffLine | null, side: Spot['side'], hasCursor: boolean) =>
    line ? (
      <Line {...{ context, line, item, side, hasCursor }} segments={segments?.get(line.id)} />
    ) : (
      <div className="diff-line absent" data-side={side} />
    )
  const isOnLeft = row.kind === 'pair' && (cursorSide === 'left' ? row.left !== null : row.right === null)
  return (
    <div
      role="row"
      data-item={item}
      className={isParked ? 'parked' : undefined}
      aria-selected={lines.some((line) => picks.has(line.id))}
    >
      <div role="gridcell" id={id} className={cursorSide && 'cursor'}>
        {row.kind === 'line' ? (
          lineView(row.line, undefined, cursorSide !== undefined)
        ) : row.kind === 'pair' ? (
          <div className="diff-pair">
            {lineView(row.left, 'left', cursorSide !== undefined && isOnLeft)}
            {lineView(row.right, 'right', cursorSide !== undefined && !isOnLeft)}
          </div>
        ) : (
          <HunkRow {...{ context, row, item }} />
        )}
        {lines.map((line) => {
          const below = slots.belowLine?.({ file: file.file, diff: loaded.diff, line })
          return below ? (
            <div key={line.kind} className="diff-slot">
              {below}
            </div>
          ) : null
        })}
      </div>
    </div>
  )
})

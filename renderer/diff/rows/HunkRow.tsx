import { ArrowDownFromLine, ArrowUpFromLine, UnfoldVertical } from 'lucide-react'
import type { DiffRow } from '../../../shared/diff/diff'
import { countOf } from '../../../shared/util/wording'
import { Button } from '../../ui/Button'
import { expand, expansionsAt, type Expansion } from '../model/expand'
import { pickedLines } from '../model/picks'
import type { RowContext } from './context'
import { keepFocusOnLines } from './focus'

const ICONS = { down: ArrowDownFromLine, up: ArrowUpFromLine, all: UnfoldVertical }

function labelOf({ direction, lines: { from, to } }: Expansion): string {
  if (direction === 'all')
    return to - from === 1 ? 'Show the hidden line' : `Show all ${countOf(to - from, 'hidden line')}`
  return `Show ${countOf(to - from, 'more line')} ${direction === 'up' ? 'above' : 'below'}`
}

interface Props {
  context: RowContext
  row: Extract<DiffRow, { kind: 'hunk' | 'gap' }>
  item: number
}

/** The header of a hunk, or a row that only stands for hidden lines. */
export function HunkRow({ context: { viewer, file, loaded, actions }, row, item }: Props) {
  const expansions = expansionsAt({ file, item })
  return (
    <div className="toolbar hunk-header">
      {loaded.diff.canExpand && (
        <span className="expanders">
          {expansions.map((expansion) => (
            <Button
              key={expansion.direction}
              small
              icon={ICONS[expansion.direction]}
              label={labelOf(expansion)}
              {...keepFocusOnLines}
              onClick={() => expand(viewer, file, [expansion])}
            />
          ))}
        </span>
      )}
      <span className="truncate spacer">
        {row.kind === 'gap'
          ? countOf(row.hidden.to - row.hidden.from, 'unchanged line')
          : `${row.header} ${row.heading}`}
      </span>
      {row.kind === 'hunk' && actions?.buttons(pickedLines(loaded, [row.lines]), 'hunk')}
    </div>
  )
}

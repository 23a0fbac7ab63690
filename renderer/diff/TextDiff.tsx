import { useState, type CSSProperties, type KeyboardEvent, type MouseEvent, type ReactNode } from 'react'
import type { Comparison, DiffBody, DiffLayout, DiffLine, LineRange } from '../../shared/diff/diff'
import { countOf } from '../../shared/util/wording'
import { api } from '../data/bridge'
import { Button } from '../ui/Button'
import { definePagedQuery, usePagedRows } from '../data/query/paged-rows'
import { VirtualList } from '../ui/VirtualList'
import { linesOf } from './highlight/segments'
import { LineView } from './LineView'
import { useLinePicks, rangesOf } from './useLinePicks'
import { colourRows, type ColouredRow } from './colour-rows'

const LINE_HEIGHT = 20

const diffRowsQuery = definePagedQuery({
  name: 'diffRows',
  pageSize: 200,
  fetch: async ([comparison, layout]: [Comparison, DiffLayout], start, count) =>
    colourRows(comparison.path, await api.diffRows(comparison, layout, start, count)),
})

/** Some lines of one diff. */
export interface PickedLines {
  comparison: Comparison
  digest: string
  ranges: LineRange[]
}

/** What can be done with a hunk, or with the lines that are picked. */
export interface LineActions {
  /** `noun` names the lines, as "hunk" or "3 lines". */
  buttons: (lines: PickedLines, noun: string) => ReactNode
  /** True if the key did something. */
  handleKey: (key: string, lines: PickedLines) => boolean
}

interface Props {
  comparison: Comparison
  body: Extract<DiffBody, { kind: 'text' }>
  layout: DiffLayout
  /** Without them, no lines can be picked. */
  actions?: LineActions
}

export function TextDiff({ comparison, body, layout, actions }: Props) {
  const { digest } = body
  const [active, setActive] = useState(-1)
  const count = body.rows[layout]
  const rows = usePagedRows(diffRowsQuery, { args: [comparison, layout], count, source: body })

  const { picked, pick, clear } = useLinePicks(rows, digest)
  const onPick = (index: number) => (line: DiffLine, event: MouseEvent) =>
    pick(index, [line], event.shiftKey || event.type === 'mouseenter')

  const onKeyDown = (event: KeyboardEvent) => {
    const row = rows.peek(active)
    if (!actions || event.ctrlKey || event.metaKey) return
    const ranges = picked.size > 0 ? rangesOf(picked) : row?.kind === 'hunk' ? [row.lines] : []
    if (event.key === ' ' && row) pick(active, linesOf(row), event.shiftKey)
    else if (ranges.length === 0 || !actions.handleKey(event.key, { comparison, digest, ranges })) return
    event.preventDefault()
  }

  const buttons = (ranges: LineRange[], noun: string) => actions?.buttons({ comparison, digest, ranges }, noun)

  const renderRow = (row: ColouredRow, index: number) => {
    const lineView = (line: DiffLine | null, ...numbers: ('oldNumber' | 'newNumber')[]) => (
      <LineView
        line={line}
        numbers={numbers}
        segments={line ? row.segments.get(line.id) : undefined}
        isPicked={line !== null && picked.has(line.id)}
        onPick={actions && onPick(index)}
      />
    )
    if (row.kind === 'line') return lineView(row.line, 'oldNumber', 'newNumber')
    if (row.kind === 'gap') return null
    if (row.kind === 'pair') {
      return (
        <div className="diff-pair">
          {lineView(row.left, 'oldNumber')}
          {lineView(row.right, 'newNumber')}
        </div>
      )
    }
    return (
      <div className="toolbar hunk-header">
        <span className="truncate spacer">
          {row.header} {row.heading}
        </span>
        {buttons([row.lines], 'hunk')}
      </div>
    )
  }

  return (
    <>
      <VirtualList
        className="text-diff"
        role="grid"
        aria-label="Lines"
        aria-rowcount={count}
        style={{ '--digits': body.digits } as CSSProperties}
        rows={rows}
        rowHeight={LINE_HEIGHT}
        wraps
        active={active}
        onActivate={setActive}
        onKeyDown={onKeyDown}
      >
        {(row, index, id) => (
          <div role="row" aria-rowindex={index + 1} aria-selected={linesOf(row).some((line) => picked.has(line.id))}>
            <div id={id} role="gridcell" className={index === active ? 'cursor' : undefined}>
              {renderRow(row, index)}
            </div>
          </div>
        )}
      </VirtualList>
      {picked.size > 0 && (
        <div className="toolbar pane-footer">
          <span className="muted truncate spacer">Shift extends the pick.</span>
          {buttons(rangesOf(picked), countOf(picked.size, 'line'))}
          <Button small look="quiet" onClick={clear}>
            Clear
          </Button>
        </div>
      )}
    </>
  )
}

import { useMemo, useState, type CSSProperties, type KeyboardEvent, type MouseEvent } from 'react'
import { toText } from '../../shared/util/bytes'
import type { Comparison, DiffBody, DiffLayout, DiffLine, DiffRow, LineRange } from '../../shared/diff/diff'
import { baseName } from '../../shared/util/paths'
import { countOf } from '../../shared/util/wording'
import { api } from '../data/bridge'
import { attempt } from '../data/app'
import { ActionButton } from '../actions/controls/ActionButton'
import { perform } from '../actions/state/perform'
import { Button } from '../ui/Button'
import { PagedRows } from '../data/query/paged-rows'
import { VirtualList } from '../ui/VirtualList'
import { highlight } from './highlight/client'
import { linesOf, type Segment } from './highlight/segments'
import { lineAction, rangesOf, type LineVerb } from '../features/changes/diff/line-verbs'
import { LineView } from './LineView'
import { useLinePicks } from './useLinePicks'

const ROWS_PER_PAGE = 200
const LINE_HEIGHT = 20

type ShownRow = DiffRow & { segments: Map<number, Segment[]> }

interface Props {
  comparison: Comparison
  body: Extract<DiffBody, { kind: 'text' }>
  layout: DiffLayout
  verbs: LineVerb[]
}

export function TextDiff({ comparison, body, layout, verbs }: Props) {
  const { digest } = body
  const [active, setActive] = useState(-1)
  const count = body.rows[layout]

  const rows = useMemo(() => {
    const load = async (start: number, length: number): Promise<ShownRow[]> => {
      const page = await api.diffRows(comparison, layout, start, length)
      const segments = await highlight(toText(baseName(comparison.path)), page)
      return page.map((row) => ({ ...row, segments }))
    }
    return new PagedRows(count, ROWS_PER_PAGE, load)
  }, [comparison, layout, count])

  const { picked, pick, clear } = useLinePicks(rows, digest)
  const onPick = (index: number) => (line: DiffLine, event: MouseEvent) =>
    pick(index, [line], event.shiftKey || event.type === 'mouseenter')

  const onKeyDown = (event: KeyboardEvent) => {
    const row = rows.peek(active)
    if (verbs.length === 0 || event.ctrlKey || event.metaKey) return
    const verb =
      event.key === 'Enter' ? verbs.at(-1) : event.key === 'Delete' && verbs.length > 1 ? verbs[0] : undefined
    const ranges = picked.size > 0 ? rangesOf(picked) : row?.kind === 'hunk' ? [row.lines] : []
    if (event.key === ' ' && row) pick(active, linesOf(row), event.shiftKey)
    else if (verb && ranges.length > 0) attempt(perform(lineAction(verb, comparison, digest, ranges)))
    else return
    event.preventDefault()
  }

  const buttons = (ranges: LineRange[], noun: string) =>
    verbs.map((verb) => (
      <ActionButton key={verb.label} small action={lineAction(verb, comparison, digest, ranges)}>
        {verb.label} {noun}
      </ActionButton>
    ))

  const renderRow = (row: ShownRow, index: number) => {
    const lineView = (line: DiffLine | null, ...numbers: ('oldNumber' | 'newNumber')[]) => (
      <LineView
        line={line}
        numbers={numbers}
        segments={line ? row.segments.get(line.id) : undefined}
        isPicked={line !== null && picked.has(line.id)}
        onPick={verbs.length > 0 ? onPick(index) : undefined}
      />
    )
    if (row.kind === 'line') return lineView(row.line, 'oldNumber', 'newNumber')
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

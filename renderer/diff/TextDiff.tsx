import { useMemo, useRef, useState, type CSSProperties, type KeyboardEvent, type MouseEvent } from 'react'
import { toText } from '../../shared/bytes'
import type { Comparison, DiffBody, DiffLayout, DiffLine, DiffRow, LineRange } from '../../shared/diff'
import { baseName } from '../../shared/paths'
import { countOf } from '../../shared/wording'
import { api } from '../api'
import { attempt } from '../frame/store'
import { ActionButton } from '../command/ActionButton'
import { perform } from '../command/perform'
import { Button } from '../ui/Button'
import { PagedRows } from '../ui/paged-rows'
import { VirtualList } from '../ui/VirtualList'
import { highlight } from './highlight/client'
import { linesOf, type Segment } from './highlight/segments'
import { lineAction, rangesOf, type LineVerb } from './line-verbs'
import { LineView } from './LineView'

const ROWS_PER_PAGE = 200
const LINE_HEIGHT = 20
const NOTHING: ReadonlySet<number> = new Set()

type ShownRow = DiffRow & { segments: Map<number, Segment[]> }

interface Props {
  comparison: Comparison
  body: Extract<DiffBody, { kind: 'text' }>
  layout: DiffLayout
  verbs: LineVerb[]
}

function LineButton({
  verb,
  ranges,
  noun,
  comparison,
  digest,
}: {
  verb: LineVerb
  ranges: LineRange[]
  noun: string
  comparison: Comparison
  digest: string
}) {
  const key = JSON.stringify(lineAction(verb, comparison, digest, ranges))
  // A new object on each render would make the strip plan it again.
  const action = useMemo(() => JSON.parse(key) as ReturnType<typeof lineAction>, [key])
  return (
    <ActionButton small action={action}>
      {verb.label} {noun}
    </ActionButton>
  )
}

export function TextDiff({ comparison, body, layout, verbs }: Props) {
  const { digest } = body
  const [picks, setPicks] = useState({ digest, ids: NOTHING })
  const picked = picks.digest === digest ? picks.ids : NOTHING
  const [active, setActive] = useState(-1)
  const anchor = useRef({ index: 0, adds: true })
  const count = body.rows[layout]

  const rows = useMemo(() => {
    const load = async (start: number, length: number): Promise<ShownRow[]> => {
      const page = await api.diffRows(comparison, layout, start, length)
      const segments = await highlight(toText(baseName(comparison.path)), page)
      return page.map((row) => ({ ...row, segments }))
    }
    return new PagedRows(count, ROWS_PER_PAGE, load)
  }, [comparison, layout, count])

  const setLines = (lines: DiffLine[], adds: boolean) =>
    setPicks((before) => {
      const ids = new Set(before.digest === digest ? before.ids : NOTHING)
      for (const { id, kind } of lines) if (kind !== 'context') ids[adds ? 'add' : 'delete'](id)
      return { digest, ids }
    })
  const pickRun = async (index: number) => {
    const [from, to] = [Math.min(anchor.current.index, index), Math.max(anchor.current.index, index)]
    const run = await Promise.all(Array.from({ length: to - from + 1 }, (_, offset) => rows.get(from + offset)))
    setLines(
      run.flatMap((row) => (row ? linesOf(row) : [])),
      anchor.current.adds,
    )
  }
  const pickFrom = (index: number, lines: DiffLine[], extend: boolean) => {
    if (extend) return attempt(pickRun(index))
    anchor.current = { index, adds: !lines.every(({ id }) => picked.has(id)) }
    setLines(lines, anchor.current.adds)
  }
  const onPick = (index: number) => (line: DiffLine, event: MouseEvent) =>
    pickFrom(index, [line], event.shiftKey || event.type === 'mouseenter')

  const onKeyDown = (event: KeyboardEvent) => {
    const row = rows.peek(active)
    if (verbs.length === 0 || event.ctrlKey || event.metaKey) return
    const verb =
      event.key === 'Enter' ? verbs.at(-1) : event.key === 'Delete' && verbs.length > 1 ? verbs[0] : undefined
    const ranges = picked.size > 0 ? rangesOf(picked) : row?.kind === 'hunk' ? [row.lines] : []
    if (event.key === ' ' && row) pickFrom(active, linesOf(row), event.shiftKey)
    else if (verb && ranges.length > 0) attempt(perform(lineAction(verb, comparison, digest, ranges)))
    else return
    event.preventDefault()
  }

  const buttons = (ranges: LineRange[], noun: string) =>
    verbs.map((verb) => <LineButton key={verb.label} {...{ verb, ranges, noun, comparison, digest }} />)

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
        <div className="toolbar picked-lines">
          {buttons(rangesOf(picked), countOf(picked.size, 'line'))}
          <Button small look="quiet" onClick={() => setPicks({ digest, ids: NOTHING })}>
            Clear
          </Button>
        </div>
      )}
    </>
  )
}

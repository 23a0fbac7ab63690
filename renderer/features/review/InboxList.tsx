import { ChevronDown, ChevronRight, MessageSquare, SquareCheck } from 'lucide-react'
import { useMemo, useRef, useState, type KeyboardEvent, type MouseEvent } from 'react'
import { visible } from '../../../shared/util/bytes'
import { formatAge } from '../../../shared/util/time'
import { countOf, listOf } from '../../../shared/util/wording'
import { ContextMenu } from '../../actions/menus/Menu'
import { VirtualList } from '../../ui/VirtualList'
import { rowsOfArray } from '../../ui/rows'
import { mailChoices } from './choices'
import { StatusMark, VerdictMark } from './marks'
import type { InboxRow } from './rows'
import { partsFor } from './slots'
import { select, useReview } from './store'
import { useChecks } from './checks'
import { useInboxRows } from './queries'
import { currentlyMarked, isMarked, markOnly, toggleMark } from './triage/marking'
import { RunMark } from './triage/RunResult'
import { useTriage } from './triage/store'
import { markedChoices, verdictChoices } from './triage/together'

const setOpen = ({ series }: InboxRow, isOpen: boolean) =>
  useReview.setState(({ toggled }) => ({ toggled: { ...toggled, [series.id]: isOpen } }))

function Version({ series: { version, isNewest } }: InboxRow) {
  return (
    (version > 1 || !isNewest) && <span className="badge">{isNewest ? `v${version}` : `v${version}, superseded`}</span>
  )
}

function SeriesLine(row: Extract<InboxRow, { kind: 'series' }>) {
  const { series, isOpen, shown } = row
  const verdict = useReview((state) => state.reviews[series.coverKey ?? '']?.verdict)
  const Chevron = isOpen ? ChevronDown : ChevronRight
  const count =
    series.source === 'mail'
      ? countOf(series.patches.length, 'patch', 'patches')
      : countOf(series.patches.length, 'commit')
  const { RowMarks } = partsFor(series)
  const whole = useChecks(({ results }) => results[series.coverKey ?? ''])
  return (
    <>
      <Chevron
        className="muted"
        visibility={series.patches.length > 0 ? undefined : 'hidden'}
        onClick={() => setOpen(row, !isOpen)}
      />
      <div className="inbox-text">
        <div className="toolbar">
          <strong className="truncate">{visible(series.title)}</strong>
          <Version {...row} />
          <RunMark {...{ series }} />
        </div>
        <div className="toolbar muted">
          <StatusMark result={whole} />
          <span className="truncate">
            {[
              visible(series.author.name),
              series.pull && `${visible(series.pull.ref)} from ${visible(series.pull.url)}`,
              series.total > 0 && (shown < series.patches.length ? `${shown} of ${count}` : count),
              series.source !== 'mail' && series.files !== null && countOf(series.files, 'file'),
              series.time > 0 && formatAge(series.time),
            ]
              .filter(Boolean)
              .join(' · ')}
          </span>
          {RowMarks && <RowMarks series={series} />}
          {series.missing.length > 0 && (
            <span className="badge warning">Missing {listOf(series.missing.map(String))}</span>
          )}
        </div>
      </div>
      <VerdictMark verdict={verdict} />
    </>
  )
}

function PatchLine(row: Extract<InboxRow, { kind: 'patch' }>) {
  const { patch, series, isAlone } = row
  const result = useChecks(({ results }) => results[patch.key])
  const review = useReview((state) => state.reviews[patch.key])
  const comments = (review?.comments.length ?? 0) + (review?.remark ? 1 : 0)
  const files =
    patch.matching < patch.files ? `${patch.matching} of ${countOf(patch.files, 'file')}` : countOf(patch.files, 'file')
  const flags = [
    patch.objections.length > 0 && 'nacked',
    patch.whitespaceErrors > 0 && 'whitespace',
    patch.lacksSignOff && 'no sign-off',
  ].filter(Boolean)
  return (
    <>
      {!isAlone && <span className="patch-number mono muted">{patch.index}</span>}
      <div className="inbox-text">
        <div className="toolbar">
          <span className="truncate">{visible(patch.subject)}</span>
          {isAlone && <Version {...row} />}
          {isAlone && <RunMark {...{ series }} />}
        </div>
        <div className="toolbar muted">
          {patch.damage ? <span className="badge patch-status conflict">Damaged</span> : <StatusMark result={result} />}
          <span className="truncate">
            {[
              (isAlone || patch.author.email !== series.author.email) && visible(patch.author.name),
              !patch.damage && files,
              patch.borrowedFrom && `from v${patch.borrowedFrom}`,
              patch.collected > 0 && `+${countOf(patch.collected, 'trailer')}`,
            ]
              .filter(Boolean)
              .join(' · ')}
            {flags.length > 0 && <span className="flagged"> · {flags.join(', ')}</span>}
          </span>
        </div>
      </div>
      {comments > 0 && (
        <MessageSquare className="muted" role="img" aria-hidden={false} aria-label={countOf(comments, 'comment')} />
      )}
      <VerdictMark verdict={review?.verdict} />
    </>
  )
}

const listChoices = () =>
  currentlyMarked().keys.length > 0 ? [...verdictChoices(), ...markedChoices()] : mailChoices()

export function InboxList() {
  const all = useInboxRows()
  const selected = useReview((state) => state.selected)
  /** The row of a series with no cover letter has no mail to select, but it can still be the active row. */
  const [seriesRow, setSeriesRow] = useState<{ id: string; selected: string | null } | null>(null)
  const rows = useMemo(() => rowsOfArray(all), [all])
  const isOnSeriesRow = seriesRow?.selected === selected
  const active = all.findIndex((row) =>
    isOnSeriesRow ? row.series.id === seriesRow.id : row.key !== null && row.key === selected,
  )
  const reveal = useMemo(() => (active < 0 ? null : { index: active }), [active])

  const marked = useTriage((state) => state.marked)
  /** Where a range that is selected with Shift starts. */
  const anchor = useRef(0)

  const goTo = (row: InboxRow) => {
    const key = row.key ?? row.keys[0]!
    select(key)
    setSeriesRow(row.key === null ? { id: row.series.id, selected: key } : null)
  }
  const activate = (index: number, row: InboxRow, { shiftKey }: { shiftKey: boolean }) => {
    if (marked.size === 0) anchor.current = Math.max(0, active)
    if (shiftKey) {
      const range = all.slice(Math.min(anchor.current, index), Math.max(anchor.current, index) + 1)
      // The patches of an open series are rows of their own, and the range may end among them.
      const reached = new Set(range.map(({ key }) => key))
      markOnly(
        range.filter((each) => each.kind === 'patch' || !each.isOpen || each.keys.every((key) => reached.has(key))),
      )
    } else anchor.current = index
    goTo(row)
  }
  const onMouseDown = (event: MouseEvent, index: number, row: InboxRow) => {
    const adds = event.button === 0 && (event.ctrlKey || event.metaKey)
    if (adds) {
      // The row that was being read is selected too, as in any list.
      const first = marked.size === 0 ? all[active] : undefined
      if (first?.kind === 'patch' && first.key !== row.key && !row.keys.includes(first.key)) toggleMark(first)
      toggleMark(row)
    } else if (!event.shiftKey && !(event.button === 2 && isMarked(row, marked))) markOnly([])
    activate(index, row, event)
  }
  const onKeyDown = (event: KeyboardEvent) => {
    const [{ key }, row] = [event, all[active]]
    if (row?.kind === 'series' && (key === 'ArrowLeft' || key === 'ArrowRight')) setOpen(row, key === 'ArrowRight')
    else if (row && (key === ' ' || key === 'x') && !event.ctrlKey && !event.metaKey) toggleMark(row)
    else if (key === 'a' && (event.ctrlKey || event.metaKey)) markOnly(all)
    else if (key === 'Escape' && marked.size > 0) markOnly([])
    else return
    event.preventDefault()
  }
  return (
    <ContextMenu groups={listChoices}>
      <div className="pane">
        <VirtualList
          id="inbox"
          data-home
          className="inbox"
          role="tree"
          aria-label="Inbox"
          aria-multiselectable
          rowHeight={48}
          onActivate={activate}
          {...{ rows, active, reveal, onKeyDown }}
        >
          {(row, index, id) => (
            <div
              id={id}
              className={`inbox-row ${row.kind} ${row.series.isNewest ? '' : 'superseded'}`}
              role="treeitem"
              aria-level={row.kind === 'patch' && !row.isAlone ? 2 : 1}
              aria-expanded={row.kind === 'series' && row.series.patches.length > 0 ? row.isOpen : undefined}
              aria-selected={marked.size > 0 ? isMarked(row, marked) : index === active}
              data-active={index === active || undefined}
              onMouseDown={(event) => onMouseDown(event, index, row)}
            >
              {isMarked(row, marked) && <SquareCheck className="marked" />}
              {row.kind === 'series' ? <SeriesLine {...row} /> : <PatchLine {...row} />}
            </div>
          )}
        </VirtualList>
      </div>
    </ContextMenu>
  )
}

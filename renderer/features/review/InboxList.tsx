import { ChevronDown, ChevronRight, MessageSquare } from 'lucide-react'
import { useMemo, useState, type KeyboardEvent } from 'react'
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
  return (
    <>
      <Chevron className="muted" onClick={() => setOpen(row, !isOpen)} />
      <div className="inbox-text">
        <div className="toolbar">
          <strong className="truncate">{visible(series.title)}</strong>
          <Version {...row} />
        </div>
        <div className="toolbar muted">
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

  const activate = (_: number, row: InboxRow) => {
    const key = row.key ?? row.series.patches[0]!.key
    select(key)
    setSeriesRow(row.key === null ? { id: row.series.id, selected: key } : null)
  }
  const onKeyDown = ({ key }: KeyboardEvent) => {
    const row = all[active]
    if (row?.kind === 'series' && (key === 'ArrowLeft' || key === 'ArrowRight')) setOpen(row, key === 'ArrowRight')
  }
  return (
    <ContextMenu groups={mailChoices}>
      <div className="pane">
        <VirtualList
          id="inbox"
          data-home
          className="inbox"
          role="tree"
          aria-label="Inbox"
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
              aria-expanded={row.kind === 'series' ? row.isOpen : undefined}
              aria-selected={index === active}
              onMouseDown={() => activate(index, row)}
            >
              {row.kind === 'series' ? <SeriesLine {...row} /> : <PatchLine {...row} />}
            </div>
          )}
        </VirtualList>
      </div>
    </ContextMenu>
  )
}

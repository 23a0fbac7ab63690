import { useMemo, type KeyboardEvent } from 'react'
import { formatCommands } from '../../../../shared/command/shell'
import { visible } from '../../../../shared/util/bytes'
import { countOf } from '../../../../shared/util/wording'
import { ContextMenu, type MenuChoice } from '../../../actions/menus/Menu'
import { useApp } from '../../../data/app'
import { useStable } from '../../../ui/hooks/stable'
import { rowsOfArray } from '../../../ui/rows'
import { VirtualList } from '../../../ui/VirtualList'
import { clockOf, dayOf } from '../wording'
import { kindOf, RowBadges, RowIcon, RowKind } from './RowParts'
import type { TimelineRow } from './rows'

/** More would not fit in a row. */
const MAX_COMMAND_LENGTH = 200

function RowContent({ row }: { row: TimelineRow }) {
  const shell = useApp((state) => state.settings.shell)
  const command = row.running ?? (row.entry && formatCommands(row.entry.commands, shell))
  const files = (row.point ?? row.entry)?.files ?? 0
  return (
    <>
      <time className="muted" dateTime={row.time}>
        <span className="spoken">{dayOf(row.time)} </span>
        {clockOf(row.time)}
      </time>{' '}
      <RowIcon row={row} />
      <RowKind row={row} />{' '}
      <span className="row-title truncate" title={visible(row.title)}>
        {visible(row.title)}
      </span>{' '}
      <RowBadges row={row} />{' '}
      <code className="row-command muted truncate">
        {visible(command?.slice(0, MAX_COMMAND_LENGTH).split('\n')[0] ?? '')}
      </code>{' '}
      {files > 0 && <span className="row-files muted">{countOf(files, 'file')}</span>}
    </>
  )
}

interface Props {
  label: string
  rows: TimelineRow[]
  active: number
  onSelect: (row: TimelineRow) => void
  /** The menu of the selected row. */
  choices: () => MenuChoice[][]
  onKeyDown: (event: KeyboardEvent) => void
}

/** Points and actions, under the heading of their day. */
export function RowList({ label, rows, active, onSelect, choices, onKeyDown }: Props) {
  const listed = useMemo(() => rowsOfArray(rows), [rows])
  // By the row and not by its index, so that a new point does not scroll the list back.
  const shown = useStable({ time: rows[active]?.time, point: rows[active]?.point?.id })
  // eslint-disable-next-line react-hooks/exhaustive-deps -- See above.
  const reveal = useMemo(() => ({ index: active }), [shown])
  return (
    <ContextMenu groups={choices}>
      <div className="pane timeline-rows">
        <VirtualList
          data-home
          role="listbox"
          aria-label={label}
          rows={listed}
          rowHeight={26}
          wraps
          {...{ active, reveal, onKeyDown }}
          onActivate={(_, row) => onSelect(row)}
        >
          {(row, index, id) => (
            <>
              {(index === 0 || dayOf(row.time) !== dayOf(rows[index - 1]?.time ?? row.time)) && (
                <div className="day" aria-hidden>
                  {dayOf(row.time)}
                </div>
              )}
              <div
                id={id}
                className={`timeline-row ${kindOf(row)}`}
                role="option"
                aria-selected={index === active}
                onMouseDown={() => onSelect(row)}
              >
                <RowContent row={row} />
              </div>
            </>
          )}
        </VirtualList>
      </div>
    </ContextMenu>
  )
}

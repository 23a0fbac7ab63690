import { memo } from 'react'
import { isHead, type CommitRow } from '../../../../shared/features/history/commits'
import { shortOid } from '../../../../shared/model/entry'
import { displayPath, visible, type Bytes } from '../../../../shared/util/bytes'
import { formatAge, formatTime } from '../../../../shared/util/time'
import type { CommitMark } from '../slots'
import { draggable, useDrop } from './drag'
import { Graph } from './Graph'
import { Labels } from './Labels'
import { select, selectedCommits } from './selection'

const MAX_LABELS = 3

/** What every row of the list has. */
export interface RowProps {
  id: string
  /** From 1, among `count` rows. */
  position: number
  count: number
  isSelected: boolean
  isCompact: boolean
  /** A row above it is joined to the same commit. */
  hasAttached: boolean
}

interface Props extends RowProps, CommitMark {
  row: CommitRow
  index: number
  activeRef: string | null
  /** The file whose history this is. */
  followed: Bytes | undefined
}

export const CommitListRow = memo(function CommitListRow(props: Props) {
  const { id, row, index, count, isSelected, isCompact, followed, isDimmed, word, tone = '' } = props
  const { over, handlers } = useDrop(row)
  const selectIfOutside = () => isSelected || select(index, row, {})
  const dragging = draggable(() => {
    selectIfOutside()
    return { kind: 'commits', commits: selectedCommits() }
  })
  const [subject, author] = [visible(row.subject), visible(row.author)]
  return (
    <div
      id={id}
      className={`commit-row${isHead(row) ? ' at-head' : ''}${isDimmed ? ' dimmed' : ''}`}
      role="option"
      aria-selected={isSelected}
      aria-posinset={props.position}
      aria-setsize={count}
      onClick={(event) => select(index, row, event)}
      onContextMenu={selectIfOutside}
      data-oid={row.oid}
      data-drop={over?.place}
      {...dragging}
      {...handlers}
    >
      {row.graph && (
        <Graph
          graph={row.graph}
          isMerge={row.parents.length > 1}
          isHead={isHead(row)}
          isBoundary={row.isBoundary}
          isCompact={isCompact}
          hasAttached={props.hasAttached}
        />
      )}
      <span className="commit-title" title={`${subject}\n${author}, ${formatTime(row.time)} · ${shortOid(row.oid)}`}>
        {word && <span className={`badge ${tone}`}>{word}</span>}
        <Labels commit={row} max={MAX_LABELS} active={props.activeRef} />
        <span className={subject ? 'subject truncate' : 'subject muted'}>{subject || '(no message)'}</span>
        {row.path !== undefined && row.path !== followed && <span className="badge">as {displayPath(row.path)}</span>}
      </span>
      {over && <span className="drop-hint">{over.choice.label}</span>}
      <span className="author muted truncate">{author}</span>
      <span className="age muted truncate" title={formatTime(row.time)}>
        {formatAge(row.time)}
      </span>
      <code className="muted">{shortOid(row.oid)}</code>
    </div>
  )
})

import { Archive } from 'lucide-react'
import { memo } from 'react'
import type { AttachedRow, StashRow } from '../../../../shared/features/history/attached'
import type { GraphRow } from '../../../../shared/features/history/lanes'
import { shortOid } from '../../../../shared/model/entry'
import { visible } from '../../../../shared/util/bytes'
import { formatAge, formatTime } from '../../../../shared/util/time'
import { countOf } from '../../../../shared/util/wording'
import { summaryOf, useApp } from '../../../data/app'
import { HOME_VIEW, showView } from '../../../data/views'
import type { RowProps } from './CommitListRow'
import { draggable } from './drag'
import { AttachedGraph } from './Graph'
import { selectAttached } from './selection'

/** Such as "3 files, 1 staged". */
export function useUncommittedCounts(): string {
  return useApp((state) => {
    const { changedFiles = 0, stagedFiles, conflictedFiles } = summaryOf(state) ?? {}
    const more = [stagedFiles && `${stagedFiles} staged`, conflictedFiles && `${conflictedFiles} in conflict`]
    return [countOf(changedFiles, 'file'), ...more].filter(Boolean).join(', ')
  })
}

function Uncommitted() {
  return (
    <span className="commit-title">
      <span className="truncate">Uncommitted changes</span>
      <span className="badge">{useUncommittedCounts()}</span>
    </span>
  )
}

function Stash({ stash: { name, oid, subject, time, isJoined, parents } }: { stash: StashRow }) {
  return (
    <>
      <span className="commit-title" title={`${visible(subject)}\n${formatTime(time)} · ${shortOid(oid)}`}>
        <span className="ref-label stash">
          <Archive />
          {name}
        </span>
        <span className="muted truncate">{visible(subject)}</span>
        {!isJoined && (
          <span className="badge" title="The commit that it was made on is not in this list">
            from {shortOid(parents[0] ?? '')}
          </span>
        )}
      </span>
      <span className="age muted truncate">{formatAge(time)}</span>
      <code className="muted">{shortOid(oid)}</code>
    </>
  )
}

const UNCOMMITTED_HANDLERS = { ...draggable(() => ({ kind: 'uncommitted' })), onDoubleClick: () => showView(HOME_VIEW) }

export const AttachedListRow = memo(function AttachedListRow(props: RowProps & { row: AttachedRow; graph?: GraphRow }) {
  const { id, row, graph, position, count, isSelected, isCompact, hasAttached } = props
  return (
    <div
      id={id}
      className="commit-row"
      role="option"
      aria-selected={isSelected}
      aria-posinset={position}
      aria-setsize={count}
      onClick={() => selectAttached(row)}
      onContextMenu={() => selectAttached(row)}
      {...(row.kind === 'uncommitted' && UNCOMMITTED_HANDLERS)}
    >
      {graph && <AttachedGraph {...{ graph, row, hasAttached, isCompact }} />}
      {row.kind === 'stash' ? <Stash stash={row} /> : <Uncommitted />}
    </div>
  )
})

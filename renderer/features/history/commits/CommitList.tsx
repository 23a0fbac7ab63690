import { attempt } from '../../../data/notices'
import { copyIds } from '../copy'
import { usePagedRows } from '../../../data/query/paged-rows'
import './commits.css'
import { memo, useCallback, useEffect, useState, type KeyboardEvent } from 'react'
import { displayPath, visible, type Bytes } from '../../../../shared/util/bytes'
import { shortOid } from '../../../../shared/model/entry'
import { isHead, type CommitRow } from '../../../../shared/features/history/commits'
import { formatAge, formatTime } from '../../../../shared/util/time'
import { ContextMenu } from '../../../actions/menus/Menu'
import { useIsNarrow } from '../../../ui/hooks/useIsNarrow'
import { VirtualList } from '../../../ui/VirtualList'
import { choicesForCommits } from '../choices'
import type { CommitMark } from '../slots'
import { useHistory } from '../store'
import { Graph, ROW_HEIGHT } from './Graph'
import { Labels } from './Labels'
import { blockOf, useMarks } from './marks'
import { newestFirst, select } from './selection'
import { commitRowsQuery, setLastRowInView, type Listed } from './walk'

const MAX_LABELS = 3
/** In a narrower list, the lanes of the graph move closer together. */
const COMPACT_WIDTH = 720

const selection = () => newestFirst(useHistory.getState().selected)

interface RowProps extends CommitMark {
  id: string
  row: CommitRow
  index: number
  count: number
  isSelected: boolean
  isCompact: boolean
  /** The file whose history this is. */
  followed: Bytes | undefined
}

const Row = memo(function Row(props: RowProps) {
  const { id, row, index, count, isSelected, isCompact, followed, isDimmed, word, tone = '' } = props
  const [subject, author] = [visible(row.subject), visible(row.author)]
  return (
    <div
      id={id}
      className={`commit-row${isHead(row) ? ' at-head' : ''}${isDimmed ? ' dimmed' : ''}`}
      role="option"
      aria-selected={isSelected}
      aria-posinset={index + 1}
      aria-setsize={count}
      onClick={(event) => select(index, row, event)}
      onContextMenu={() => isSelected || select(index, row, {})}
    >
      {row.graph && (
        <Graph
          graph={row.graph}
          isMerge={row.parents.length > 1}
          isHead={isHead(row)}
          isBoundary={row.isBoundary}
          isCompact={isCompact}
        />
      )}
      <span className="commit-title" title={`${subject}\n${author}, ${formatTime(row.time)} · ${shortOid(row.oid)}`}>
        {word && <span className={`badge ${tone}`}>{word}</span>}
        <Labels commit={row} max={MAX_LABELS} />
        <span className={subject ? 'subject truncate' : 'subject muted'}>{subject || '(no message)'}</span>
        {row.path !== undefined && row.path !== followed && <span className="badge">as {displayPath(row.path)}</span>}
      </span>
      <span className="author muted truncate">{author}</span>
      <span className="age muted truncate" title={formatTime(row.time)}>
        {formatAge(row.time)}
      </span>
      <code className="muted">{shortOid(row.oid)}</code>
    </div>
  )
})

function onKeyDown(event: KeyboardEvent): void {
  if (event.key === 'Enter') document.querySelector<HTMLElement>('.changed-files')?.focus()
  else if (event.key === 'c' && (event.ctrlKey || event.metaKey)) attempt(copyIds(selection()))
  else return
  event.preventDefault()
}

export function CommitList({ listed }: { listed: Listed }) {
  const { query, list, count, firstRows } = listed
  const rows = usePagedRows(commitRowsQuery, { args: [list], count, firstPage: firstRows })
  const selected = useHistory((state) => state.selected)
  const reveal = useHistory((state) => state.reveal)
  const [pane, isCompact] = useIsNarrow<HTMLDivElement>(COMPACT_WIDTH)
  const [block, setBlock] = useState(0)
  const onReach = useCallback((last: number) => {
    setLastRowInView(last)
    setBlock(blockOf(last))
  }, [])
  const markOf = useMarks(rows, block)
  const oids = new Set(selected.map(({ oid }) => oid))
  // Coming back from another page, the list opens where the selection is.
  useEffect(() => {
    const index = useHistory.getState().selected.at(-1)?.index ?? -1
    useHistory.setState({ reveal: index < 0 ? null : { index } })
    return () => useHistory.setState({ reveal: null })
  }, [])

  return (
    <ContextMenu groups={() => choicesForCommits(selection())}>
      <div ref={pane} className="pane">
        <VirtualList
          data-home
          className="commit-list"
          role="listbox"
          aria-label="Commits"
          aria-multiselectable
          {...{ rows, reveal, onKeyDown }}
          rowHeight={ROW_HEIGHT}
          active={selected.at(-1)?.index ?? -1}
          onActivate={(index, row, { shiftKey }) => select(index, row, { shiftKey })}
          onReach={onReach}
        >
          {(row, index, id) => (
            <Row
              {...{ id, row, index, isCompact }}
              {...markOf(row.oid)}
              count={rows.count}
              isSelected={oids.has(row.oid)}
              followed={query.follow?.path}
            />
          )}
        </VirtualList>
      </div>
    </ContextMenu>
  )
}

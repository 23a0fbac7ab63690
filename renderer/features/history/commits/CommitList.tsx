import './commits.css'
import { useCallback, useEffect, useEffectEvent, useState, type KeyboardEvent } from 'react'
import { contentOfRow, stashAmong } from '../../../../shared/features/history/attached'
import { refNameOf } from '../../../../shared/features/history/commits'
import { ContextMenu } from '../../../actions/menus/Menu'
import { attempt } from '../../../data/notices'
import { usePagedRows } from '../../../data/query/paged-rows'
import { useStable } from '../../../ui/hooks/stable'
import { useIsNarrow } from '../../../ui/hooks/useIsNarrow'
import { VirtualList } from '../../../ui/VirtualList'
import { choicesForSelection } from '../choices'
import { copyIds } from '../copy'
import { commitKeysSlot } from '../slots'
import { useHistory } from '../store'
import { AttachedListRow } from './AttachedListRow'
import { CommitListRow } from './CommitListRow'
import { ROW_HEIGHT } from './Graph'
import { choicesForLabel, openLabel, refUnder } from './label-actions'
import { describeLabel } from './Labels'
import { blockOf, useMarks } from './marks'
import { activeRow, useListRows, type ListRow } from './rows'
import { select, selectAttached, selectedCommits } from './selection'
import { commitRowsQuery, setLastRowInView, type Listed } from './walk'

/** In a narrower list, the lanes of the graph move closer together. */
const COMPACT_WIDTH = 720

const focusDetails = () =>
  document.querySelector<HTMLElement>('.history :is(.changed-files, .uncommitted [role=grid])')?.focus()

export function CommitList({ listed }: { listed: Listed }) {
  const { query, list, count, firstRows } = listed
  const attached = useStable(listed.attached)
  const commits = usePagedRows(commitRowsQuery, { args: [list], count, firstPage: firstRows })
  const rows = useListRows(commits, attached)
  const selected = useHistory((state) => state.selected)
  const active = useHistory((state) => activeRow(attached, state.selected, state.showsUncommitted))
  const reveal = useHistory((state) => state.reveal)
  const [pane, isCompact] = useIsNarrow<HTMLDivElement>(COMPACT_WIDTH)
  const [block, setBlock] = useState(0)
  const onReach = useCallback(
    (last: number) => {
      setLastRowInView(last)
      setBlock(blockOf(contentOfRow(attached, last).index))
    },
    [attached],
  )
  const markOf = useMarks(commits, block)
  const oids = new Set(selected.map(({ oid }) => oid))
  // Coming back from another page, the list opens where the selection is.
  const revealActive = useEffectEvent(() => useHistory.setState({ reveal: active < 0 ? null : { index: active } }))
  useEffect(() => {
    revealActive()
    return () => useHistory.setState({ reveal: null })
  }, [])

  /** The ref whose label was last right-clicked or reached with the arrows. */
  const [pointedRef, pointAt] = useState<string | null>(null)
  const labels = commits.peek(selected.at(-1)?.index ?? -1)?.labels.filter(refNameOf) ?? []
  const labelAt = labels.findIndex((label) => refNameOf(label) === pointedRef)
  const activeRef = labelAt < 0 ? null : pointedRef

  const onKeyDown = (event: KeyboardEvent) => {
    const { key, altKey, ctrlKey, metaKey } = event
    const step = altKey ? 0 : key === 'ArrowRight' ? 1 : key === 'ArrowLeft' ? -1 : 0
    const next = labels[Math.min(labelAt + step, labels.length - 1)]
    if (step !== 0) pointAt(next ? refNameOf(next) : null)
    else if (key === 'Escape' && activeRef) pointAt(null)
    else if (key === 'Enter' && activeRef) openLabel(activeRef)
    else if (key === 'Enter') focusDetails()
    else if (key === 'c' && (ctrlKey || metaKey) && selected.length > 0) attempt(copyIds(selectedCommits()))
    else return
    event.preventDefault()
  }
  // Before the list's own keys, which would take Alt and an arrow for a plain arrow.
  const onKeyDownCapture = (event: KeyboardEvent) => {
    if (active < 0 || activeRef || stashAmong(attached, selected[0]?.oid)) return
    if (!commitKeysSlot.values.some((handle) => handle(event, selectedCommits()))) return
    event.preventDefault()
    event.stopPropagation()
  }
  const onActivate = (row: number, { commit, index, own }: ListRow, { shiftKey }: { shiftKey: boolean }) => {
    pointAt(null)
    if (!own) return select(index, commit, { shiftKey })
    if (!shiftKey) return selectAttached(own)
    // A range holds only commits, so it goes on to the next one.
    const next = row > active ? index : index - 1
    attempt(commits.get(next).then((found) => found && select(next, found, { shiftKey })))
  }

  return (
    <ContextMenu groups={() => (pointedRef ? choicesForLabel(pointedRef) : choicesForSelection(selectedCommits()))}>
      <div ref={pane} className="pane">
        <VirtualList
          data-home
          className="commit-list"
          role="listbox"
          aria-label="Commits"
          aria-multiselectable
          {...{ rows, active, reveal, onActivate, onReach, onKeyDown, onKeyDownCapture }}
          rowHeight={ROW_HEIGHT}
          onMouseDown={() => pointAt(null)}
          onContextMenu={(event) => pointAt(refUnder(event) ?? activeRef)}
          onDoubleClick={(event) => openLabel(refUnder(event))}
        >
          {({ commit, index, own }, row, id) => {
            const hasAttached = attached.some((each, at) => each.above === index && each.isJoined && index + at < row)
            const common = { id, position: row + 1, count: rows.count, isCompact, hasAttached }
            return own ? (
              <AttachedListRow {...common} row={own} graph={commit.graph} isSelected={row === active} />
            ) : (
              <CommitListRow
                {...common}
                {...markOf(commit.oid)}
                row={commit}
                index={index}
                isSelected={oids.has(commit.oid)}
                activeRef={row === active ? activeRef : null}
                followed={query.follow?.path}
              />
            )
          }}
        </VirtualList>
        <span className="spoken" aria-live="polite">
          {labelAt >= 0 && describeLabel(labels[labelAt]!)}
        </span>
      </div>
    </ContextMenu>
  )
}

import { useState } from 'react'
import { displayPath, type Bytes } from '../../shared/bytes'
import { BLOCKER_REMARK, CONFLICT_REMARK, type Effect, type PlanRow } from '../../shared/plan'
import type { PagedRows } from '../ui/paged-rows'
import { PathLabel } from '../ui/PathLabel'
import { VirtualList } from '../ui/VirtualList'

const TROUBLES = [CONFLICT_REMARK, BLOCKER_REMARK]

const EffectCell = ({ effect }: { effect: Effect }) => (
  <span className={`effect-cell ${effect ?? 'none'}`}>{effect ?? '–'}</span>
)

interface Props {
  rows: PagedRows<PlanRow>
  selected?: Bytes | null
  onSelect?: (path: Bytes) => void
}

/** Files, each with what happens to it in the index and in the working tree. */
export function ChangeList({ rows, selected, onSelect }: Props) {
  const [active, setActive] = useState(-1)
  const select = (index: number, { path }: PlanRow) => {
    setActive(index)
    onSelect?.(path)
  }
  return (
    <div className="pane change-list">
      <div className="change-row change-heading" aria-hidden>
        <span className="effect-cell">Index</span>
        <span className="effect-cell">Working tree</span>
        <span>File</span>
      </div>
      <VirtualList
        role="listbox"
        aria-label="Changes to come"
        rows={rows}
        rowHeight={24}
        active={active}
        onActivate={select}
      >
        {(row, index, id) => (
          <div
            id={id}
            className="change-row"
            role="option"
            aria-label={`${displayPath(row.path)}: index ${row.index ?? 'unchanged'}, working tree ${row.worktree ?? 'unchanged'}${row.remark ? `. ${row.remark}` : ''}`}
            aria-selected={onSelect ? row.path === selected : index === active}
            onClick={() => select(index, row)}
          >
            <EffectCell effect={row.index} />
            <EffectCell effect={row.worktree} />
            <PathLabel path={row.path} />
            {row.remark && (
              <span className={TROUBLES.includes(row.remark) ? 'badge warning' : 'badge'}>{row.remark}</span>
            )}
          </div>
        )}
      </VirtualList>
    </div>
  )
}

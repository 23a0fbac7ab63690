import { useState } from 'react'
import type { Bytes } from '../../../shared/util/bytes'
import { BLOCKER_REMARK, CONFLICT_REMARK, type Effect, type PlanRow } from '../../../shared/model/plan'
import { PathLabel } from '../../ui/PathLabel'
import { VirtualList } from '../../ui/VirtualList'
import type { Rows } from '../../ui/rows'

const WARNING_REMARKS = [CONFLICT_REMARK, BLOCKER_REMARK]

const EffectCell = ({ area, effect }: { area: string; effect: Effect }) => (
  <span className={`effect-cell ${effect ?? 'none'}`}>
    <span className="spoken">{area} </span>
    {effect ?? <span className="spoken">unchanged</span>}
  </span>
)

interface Props {
  rows: Rows<PlanRow>
  label?: string
  /** It is its view's main list, where the focus goes. */
  isHome?: boolean
  selected?: Bytes | null
  /** The row that the diff has been scrolled to. The arrow keys go on from there. */
  reveal?: { index: number } | null
  onSelect?: (path: Bytes) => void
}

/** Files, each with what happens to it in the index and in the working tree. */
export function ChangeList({ rows, label = 'Changes to come', isHome, selected, reveal, onSelect }: Props) {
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
        aria-label={label}
        data-home={isHome}
        rows={rows}
        rowHeight={24}
        active={reveal?.index ?? active}
        reveal={reveal}
        onActivate={select}
      >
        {(row, index, id) => (
          <div
            id={id}
            className="change-row"
            role="option"
            aria-selected={onSelect ? row.path === selected : index === active}
            onClick={() => select(index, row)}
          >
            <PathLabel path={row.path} />
            <EffectCell area=": index" effect={row.index} />
            <EffectCell area=", working tree" effect={row.worktree} />
            {row.remark && (
              <span className={WARNING_REMARKS.includes(row.remark) ? 'badge warning' : 'badge'} title={row.remark}>
                <span className="spoken">. </span>
                {row.remark}
              </span>
            )}
          </div>
        )}
      </VirtualList>
    </div>
  )
}

import { useMemo, useState } from 'react'
import { isEmptySelection } from '../../../../shared/model/action'
import { displayPath, type Bytes } from '../../../../shared/util/bytes'
import { countOf } from '../../../../shared/util/wording'
import { ActionButton } from '../../../actions/controls/ActionButton'
import { ContextMenu } from '../../../actions/menus/Menu'
import { perform } from '../../../actions/state/perform'
import { attempt } from '../../../data/notices'
import { Button } from '../../../ui/Button'
import { useStable } from '../../../ui/hooks/stable'
import { PathLabel } from '../../../ui/PathLabel'
import { meaningOf, StateMark } from '../../../ui/StateMark'
import { VirtualList } from '../../../ui/VirtualList'
import { byNames, recoverAction } from '../bring-back'
import { focusPart, onKeys } from '../keys'
import { useJournal } from '../queries'
import { choicesForFile, listedAction, stateOf } from './file-actions'
import type { PointFiles } from './usePointFiles'

const NO_TICKS: Bytes[] = []

function BringBackBar({ files, ticked, untick }: { files: PointFiles; ticked: Bytes[]; untick: () => void }) {
  const view = useStable(files.view)
  const { matched, total, moves } = files.changes
  const action = useMemo(
    () => (ticked.length > 0 ? recoverAction(view.point, byNames(ticked)) : () => listedAction(view)),
    [view, ticked],
  )
  const isWhole = ticked.length === 0 && isEmptySelection(view.selection)
  const count = ticked.length || matched
  const isIdle = isWhole ? view.against === 'now' && total + moves.length === 0 : count === 0
  return (
    <div className="toolbar point-footer">
      {ticked.length > 0 && (
        <Button small look="quiet" onClick={untick}>
          Untick all
        </Button>
      )}
      <span className="spacer" />
      <ActionButton action={action} disabled={isIdle}>
        {isWhole
          ? 'Bring back this point'
          : `Bring back ${countOf(count, ticked.length > 0 ? 'ticked file' : 'matching file')}`}
      </ActionButton>
    </div>
  )
}

/** The files, which can be ticked, and the button that brings them back. */
export function PointFileList({ files }: { files: PointFiles }) {
  const { rows, active, current, select, changes, scrolledTo } = files
  const view = useStable(files.view)
  const reveal = useStable({ index: scrolledTo?.index ?? active, view })
  // Ticks belong to one list, until the next action. Kept for longer, they would bring back files that are out of sight.
  const list = useStable([view, useJournal().at(-1)?.id])
  const [ticks, setTicks] = useState({ list, paths: NO_TICKS })
  const ticked = ticks.list === list ? ticks.paths : NO_TICKS
  const toggle = (path: Bytes) =>
    setTicks({ list, paths: ticked.includes(path) ? ticked.filter((other) => other !== path) : [...ticked, path] })
  const onKeyDown = onKeys({
    ' ': current && (() => toggle(current.path)),
    Enter:
      current &&
      (() => attempt(perform(recoverAction(view.point, byNames(ticked.length > 0 ? ticked : [current.path]))))),
    ArrowLeft: () => focusPart('rows'),
    ArrowRight: () => focusPart('diff'),
  })
  return (
    <>
      {current ? (
        <ContextMenu groups={() => choicesForFile(view, current.path, ticked)}>
          <div className="pane point-files">
            <VirtualList
              role="tree"
              aria-label="Files"
              rowHeight={24}
              {...{ rows, active, reveal, onKeyDown }}
              onActivate={select}
            >
              {(row, index, id) => (
                <div
                  id={id}
                  className="file-row"
                  role="treeitem"
                  data-path={displayPath(row.path)}
                  aria-label={`${displayPath(row.path)}${row.worktree ? '' : ', in the index only'}`}
                  aria-description={meaningOf(stateOf(row))}
                  aria-selected={index === active}
                  aria-current={index === scrolledTo?.index || undefined}
                  aria-checked={ticked.includes(row.path)}
                  onMouseDown={() => select(index, row)}
                >
                  <input
                    type="checkbox"
                    tabIndex={-1}
                    aria-label={`Pick ${displayPath(row.path)}`}
                    checked={ticked.includes(row.path)}
                    onChange={() => toggle(row.path)}
                  />
                  <StateMark state={stateOf(row)} />
                  <PathLabel path={row.path} />
                  {!row.worktree && <span className="detail muted truncate">in the index only</span>}
                </div>
              )}
            </VirtualList>
          </div>
        </ContextMenu>
      ) : (
        <p className="section-empty muted spacer">{changes.total === 0 ? 'No file differs.' : 'No file matches.'}</p>
      )}
      <BringBackBar {...{ files, ticked }} untick={() => setTicks({ list, paths: NO_TICKS })} />
    </>
  )
}

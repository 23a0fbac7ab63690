import {
  changedNames,
  type ChangedFileRow,
  type ChangedFiles,
  type CommitPair,
} from '../../../../shared/features/history/files'
import { ROWS_PER_PAGE } from '../../../../shared/model/listing'
import { displayPath } from '../../../../shared/util/bytes'
import { ContextMenu } from '../../../actions/menus/Menu'
import { api } from '../../../data/bridge'
import { definePagedQuery, usePagedRows } from '../../../data/query/paged-rows'
import { PathLabel } from '../../../ui/PathLabel'
import { StateMark } from '../../../ui/StateMark'
import { VirtualList } from '../../../ui/VirtualList'
import type { CommitRef } from '../commit-ref'
import { draggable } from '../commits/drag'
import { choicesForFile } from './file-choices'

export const FILE_ROW_HEIGHT = 24

export const changedFileRowsQuery = definePagedQuery({
  name: 'changedFileRows',
  pageSize: ROWS_PER_PAGE,
  fetch: ([pair, elements]: [CommitPair, string[]], start, count) => api.changedFileRows(pair, elements, start, count),
})

interface Props {
  pair: CommitPair
  commit?: CommitRef
  elements: string[]
  files: ChangedFiles
  /** Each new object scrolls its row into view. */
  current: { index: number } | null
  onPick: (index: number, row: ChangedFileRow) => void
}

export function FileList({ pair, commit, elements, files: { count, firstRows }, current, onPick }: Props) {
  const rows = usePagedRows(changedFileRowsQuery, { args: [pair, elements], count, firstPage: firstRows })
  const active = current?.index ?? -1
  const choices = () => {
    const row = rows.peek(active)
    return row ? choicesForFile(pair, row, commit) : []
  }
  return (
    <ContextMenu groups={choices}>
      <div className="pane files">
        <VirtualList
          className="changed-files"
          role="listbox"
          aria-label="Changed files"
          {...{ rows, active }}
          rowHeight={FILE_ROW_HEIGHT}
          onActivate={onPick}
          reveal={current}
        >
          {(row, index, id) => (
            <div
              id={id}
              className="file-row"
              role="option"
              aria-selected={index === active}
              onMouseDown={() => onPick(index, row)}
              {...(commit && draggable(() => ({ kind: 'files', commit, paths: changedNames(row) })))}
            >
              <StateMark state={row.state} />
              <PathLabel path={row.path} />
              {row.renamedFrom && <span className="detail muted truncate">from {displayPath(row.renamedFrom)}</span>}
            </div>
          )}
        </VirtualList>
      </div>
    </ContextMenu>
  )
}

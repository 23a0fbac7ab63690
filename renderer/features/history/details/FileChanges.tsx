import { revisionOf } from '../commit-ref'
import { Loading, ProblemState } from '../../../ui/Loading'
import { callQuery } from '../../../data/query/query'
import { useQuery } from '../../../data/query/useQuery'
import './details.css'
import { Ellipsis, Equal } from 'lucide-react'
import { useState, type ReactNode } from 'react'
import { displayPath } from '../../../../shared/util/bytes'
import type { ChangedFileRow, CommitPair } from '../../../../shared/features/history/files'
import { ROWS_PER_PAGE } from '../../../../shared/model/listing'
import { countOf } from '../../../../shared/util/wording'
import { api } from '../../../data/bridge'
import { StateMark } from '../../../ui/StateMark'
import { EmptyState } from '../../../ui/EmptyState'
import { ContextMenu, Menu, type MenuChoice } from '../../../actions/menus/Menu'
import { definePagedQuery, usePagedRows } from '../../../data/query/paged-rows'
import { PathLabel } from '../../../ui/PathLabel'
import { Split } from '../../../ui/Split'
import { VirtualList } from '../../../ui/VirtualList'
import { choicesForPath, restoreChoice } from '../choices'
import { useStable } from '../../../ui/hooks/stable'
import { showTree } from '../open'
import { FileDiff } from '../../../diff/FileDiff'
import { Button } from '../../../ui/Button'

const changedFilesQuery = callQuery('changedFiles')
const changedFileRowsQuery = definePagedQuery({
  name: 'changedFileRows',
  pageSize: ROWS_PER_PAGE,
  fetch: ([pair]: [CommitPair], start, count) => api.changedFileRows(pair, start, count),
})

function choicesFor({ from, to }: CommitPair, row: ChangedFileRow): MenuChoice[][] {
  const holder = row.to ? to : from!
  const browse = { label: 'Show the whole file', onSelect: () => showTree(revisionOf(holder), row.path) }
  const after = row.to ? [{ ...restoreChoice(to, row.path), detail: 'after the change' }] : []
  const before = row.from ? [{ ...restoreChoice(from!, row.renamedFrom ?? row.path), detail: 'before the change' }] : []
  return [
    [browse, ...choicesForPath(holder, row.path)],
    [...after, ...before],
  ]
}

interface Props {
  pair: CommitPair
  /** The first file that this pathspec takes is shown first. */
  elements: string[]
  /** Above the files. */
  info?: ReactNode
  /** Beside their count. */
  remark?: ReactNode
}

/** The files that differ between two commits, and the diff of one of them. */
export function FileChanges({ pair: wanted, elements, info, remark }: Props) {
  const { data, args: answered, problem } = useQuery(changedFilesQuery, [wanted, elements])
  // The files between two commits never change, so a refresh need not disturb the list.
  const files = useStable(data)
  const args = useStable(answered)
  const [pair] = args ?? []
  const { count = 0, firstRows, start } = files ?? {}
  const [picked, setPicked] = useState<{ of: unknown; index: number; row: ChangedFileRow } | null>(null)
  const rows = usePagedRows(changedFileRowsQuery, pair && { args: [pair], count, firstPage: firstRows })
  const current = picked && picked.of === args ? picked : start
  const pick = (index: number, row: ChangedFileRow) => setPicked({ of: args, index, row })
  const choices = () => (pair && current ? choicesFor(pair, current.row) : [])

  const list = (
    <div className="pane file-changes">
      {info}
      <header className="toolbar">
        <h3 className="spacer truncate">{files && `${countOf(count, 'file')} changed`}</h3>
        {remark}
      </header>
      <ContextMenu groups={choices}>
        <div className="pane files" style={{ flexBasis: Math.min(count, 4) * 24 + 4 }}>
          <VirtualList
            className="changed-files"
            role="listbox"
            aria-label="Changed files"
            rows={rows}
            rowHeight={24}
            active={current?.index ?? -1}
            onActivate={pick}
            reveal={start}
          >
            {(row, index, id) => (
              <div
                id={id}
                className="file-row"
                role="option"
                aria-selected={index === current?.index}
                onMouseDown={() => pick(index, row)}
              >
                <StateMark state={row.state} />
                <PathLabel path={row.path} />
                {row.renamedFrom && <span className="detail muted truncate">from {displayPath(row.renamedFrom)}</span>}
              </div>
            )}
          </VirtualList>
        </div>
      </ContextMenu>
    </div>
  )
  const diff = (
    <section className="pane diff-pane" aria-label="Diff">
      {problem && <ProblemState problem={problem} />}
      {!problem && !files && <Loading>Comparing…</Loading>}
      {files && !current && <EmptyState icon={Equal} title="No file differs" />}
      {current && (
        <FileDiff
          file={current.row}
          tools={<Menu trigger={<Button icon={Ellipsis} label="File actions" />} groups={choices} />}
        />
      )}
    </section>
  )
  return (
    <Split
      name="history-details"
      orientation="horizontal"
      panes={[
        { id: 'files', size: '40%', minSize: 240, content: list },
        { id: 'diff', minSize: 300, content: diff },
      ]}
    />
  )
}

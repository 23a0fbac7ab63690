import { ChevronDown, ChevronRight, File, FileSymlink, FolderOpen, Package } from 'lucide-react'
import { useState, type KeyboardEvent } from 'react'
import { asBytes, displayPath, type Bytes } from '../../../../shared/util/bytes'
import { MODE } from '../../../../shared/model/entry'
import type { TreeRow } from '../../../../shared/features/history/files'
import { ROWS_PER_PAGE } from '../../../../shared/model/listing'
import { ancestorsOf, baseName, folderOf, withoutTrailingSlash } from '../../../../shared/util/paths'
import { api } from '../../../data/bridge'
import { EmptyState } from '../../../ui/EmptyState'
import { ContextMenu } from '../../../actions/menus/Menu'
import { definePagedQuery, usePagedRows } from '../../../data/query/paged-rows'
import { VirtualList } from '../../../ui/VirtualList'
import { choicesForPath, restoreChoice } from '../choices'
import { useStable } from '../../../ui/hooks/stable'
import { Loading, ProblemState } from '../../../ui/Loading'
import { callQuery } from '../../../data/query/query'
import { useQuery } from '../../../data/query/useQuery'

const NONE = asBytes('')

const outlineQuery = callQuery('treeOutline', { scope: 'repository' })
const treeRowsQuery = definePagedQuery({
  name: 'treeRows',
  pageSize: ROWS_PER_PAGE,
  fetch: ([commit, open]: [string, Bytes[]], start, count) => api.treeRows(commit, open, start, count),
})

function iconOf({ entry }: TreeRow, isOpen: boolean) {
  if (!entry) return isOpen ? ChevronDown : ChevronRight
  return entry.mode === MODE.submodule ? Package : entry.mode === MODE.symlink ? FileSymlink : File
}

interface Props {
  commit: string
  selected: Bytes | undefined
  onSelect: (path: Bytes) => void
}

export function TreeList({ commit, selected = NONE, onSelect }: Props) {
  const [open, setOpen] = useState(() =>
    ancestorsOf(withoutTrailingSlash(selected)).map((folder) => asBytes(`${folder}/`)),
  )
  const { data: outline, args, problem } = useQuery(outlineQuery, [commit, open, selected])
  const rows = usePagedRows(treeRowsQuery, outline && args && { args: [args[0], args[1]], count: outline.count })
  const active = outline?.place ?? -1
  const reveal = useStable(active < 0 ? null : { index: active })
  if (problem) return <ProblemState problem={problem} />
  if (!outline) return <Loading>Reading the files…</Loading>
  if (rows.count === 0) return <EmptyState icon={FolderOpen} title="This commit has no files" />

  const toggle = (folder: Bytes) =>
    setOpen(open.includes(folder) ? open.filter((other) => other !== folder) : [...open, folder])
  const onKeyDown = (event: KeyboardEvent) => {
    const key = event.altKey ? '' : event.key
    const toggling = ['Enter', ' ', open.includes(selected) ? 'ArrowLeft' : 'ArrowRight']
    if (selected.endsWith('/') && toggling.includes(key)) toggle(selected)
    else if (key === 'ArrowLeft' && folderOf(selected) !== '') onSelect(folderOf(selected))
    else return
    event.preventDefault()
  }

  return (
    <ContextMenu groups={() => (selected ? [choicesForPath(commit, selected), [restoreChoice(commit, selected)]] : [])}>
      <div className="pane tree-list">
        <VirtualList
          data-home
          role="tree"
          aria-label="Files"
          {...{ rows, active, reveal, onKeyDown }}
          rowHeight={24}
          onActivate={(_, { path }) => onSelect(path)}
        >
          {(row, _, id) => {
            const isOpen = open.includes(row.path)
            const Icon = iconOf(row, isOpen)
            return (
              <div
                id={id}
                className="file-row"
                style={{ paddingLeft: 8 + row.depth * 14 }}
                role="treeitem"
                aria-level={row.depth + 1}
                aria-expanded={row.entry ? undefined : isOpen}
                aria-selected={row.path === selected}
                onMouseDown={() => onSelect(row.path)}
                onClick={() => row.entry ?? toggle(row.path)}
              >
                <Icon className="muted" />
                <span className="truncate">{displayPath(withoutTrailingSlash(baseName(row.path)))}</span>
              </div>
            )
          }}
        </VirtualList>
      </div>
    </ContextMenu>
  )
}

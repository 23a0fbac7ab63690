import { useMemo, useRef, type KeyboardEvent, type MouseEvent } from 'react'
import { isEmptySelection } from '../../../../shared/model/action'
import {
  ROWS_PER_PAGE,
  type Row,
  type SectionListing,
  type ListQuery,
  type Section,
} from '../../../../shared/model/listing'
import { api } from '../../../data/bridge'
import { perform } from '../../../actions/state/perform'
import { useCommand } from '../../../actions/state/store'
import { useActionPreview } from '../../../actions/state/useActionPreview'
import { definePagedQuery, usePagedRows } from '../../../data/query/paged-rows'
import { useStable } from '../../../ui/hooks/stable'
import { VirtualList } from '../../../ui/VirtualList'
import { setPicked } from '../picker/names'
import { selectRow, setCollapsed, useChanges } from '../store'
import { attempt } from '../../../data/notices'
import type { Listed } from '../queries'
import { actionOnRow, namesOf, quickVerbsFor } from './actions'
import { useRowInView } from './row-in-view'
import { RowMenu } from './RowMenu'
import { RowView, isPicked } from './RowView'

export const ROW_HEIGHT = 26

const listRowsQuery = definePagedQuery({
  name: 'rows',
  pageSize: ROWS_PER_PAGE,
  fetch: ([query, section]: [ListQuery, Section], start, count) => api.rows(query, section, start, count),
})

export function FileList({ listed, listing, label }: { listed: Listed; listing: SectionListing; label: string }) {
  const { query } = listed
  const { section } = listing
  const current = useChanges((state) => (state.current?.section === section ? state.current : null))
  const inView = useRowInView()
  const reveal = useStable(inView?.section === section ? { index: inView.index } : null)
  const anchor = useRef(0)
  const rows = usePagedRows(listRowsQuery, {
    args: [query, section],
    count: listing.rowCount,
    firstPage: listing.firstRows,
  })
  const onEnter = useMemo(() => {
    const verb = current && quickVerbsFor(section, current.row).at(-1)
    return verb ? () => actionOnRow(verb, section, current.row) : null
  }, [current, section])
  // Once files are picked, the command bar shows their command, not that of the selected row.
  const preview = useActionPreview(isEmptySelection(query.selection) ? onEnter : null)

  const select = (index: number, row: Row) => {
    selectRow({ section, index, row })
    useCommand.setState({ inspected: null })
  }
  const pick = async (index: number, row: Row, extend: boolean) => {
    const run = { from: Math.min(anchor.current, index), to: Math.max(anchor.current, index) + 1 }
    anchor.current = index
    await setPicked(await (extend ? api.names(query, section, run) : namesOf(section, row)), extend || !isPicked(row))
  }
  const onClick = (index: number, row: Row, event: MouseEvent) => {
    select(index, row)
    if (event.type !== 'click') return
    if (event.shiftKey || event.ctrlKey || event.metaKey) return attempt(pick(index, row, event.shiftKey))
    anchor.current = index
    if (row.kind === 'folder') setCollapsed(row.path, !row.collapsed)
  }
  const onKeyDown = (event: KeyboardEvent) => {
    if (!current || event.ctrlKey || event.metaKey) return
    const { row, index } = current
    if (event.key === ' ') attempt(pick(index, row, event.shiftKey))
    else if (event.key === 'Enter' && onEnter) attempt(perform(onEnter))
    else if (event.key === 'Delete' && quickVerbsFor(section, row).includes('Discard'))
      attempt(perform(() => actionOnRow('Discard', section, row)))
    else if (row.kind === 'folder' && /^Arrow(Left|Right)$/.test(event.key))
      setCollapsed(row.path, event.key === 'ArrowLeft')
    else if (event.key === 'ArrowRight')
      document.querySelector<HTMLElement>('.text-diff, .result-pane .cm-content')?.focus()
    else return
    event.preventDefault()
  }

  return (
    <RowMenu>
      <VirtualList
        className="file-list"
        role="tree"
        aria-label={label}
        rows={rows}
        rowHeight={ROW_HEIGHT}
        active={current?.index ?? -1}
        reveal={reveal}
        onActivate={select}
        onKeyDown={onKeyDown}
        onBlur={preview.onBlur}
        onFocus={(event) => {
          preview.onFocus(event)
          // Tab passes through here on its way to the diff, which must still be that of the selected file.
          const shouldSelectFirst = !useChanges.getState().current || event.relatedTarget?.id === 'picker-field'
          if (!current && shouldSelectFirst && event.target.matches(':focus-visible') && listing.firstRows[0])
            select(0, listing.firstRows[0])
        }}
      >
        {(row, index, id) => (
          <RowView
            id={id}
            row={row}
            section={section}
            inTree={query.tree}
            showsElements={listed.elements.length > 1}
            isCurrent={current?.row.path === row.path}
            isInView={index === reveal?.index}
            onSelect={(event) => onClick(index, row, event)}
            onPick={(event) => attempt(pick(index, row, event.shiftKey))}
          />
        )}
      </VirtualList>
    </RowMenu>
  )
}

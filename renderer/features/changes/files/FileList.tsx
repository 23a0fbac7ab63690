import { useMemo, useRef, type KeyboardEvent, type MouseEvent } from 'react'
import { isEmptySelection } from '../../../../shared/model/action'
import {
  ROWS_PER_PAGE,
  type Row,
  type SectionListing,
  type ListQuery,
  type Section,
  type Spot,
} from '../../../../shared/model/listing'
import { displayPath, type Bytes } from '../../../../shared/util/bytes'
import { api } from '../../../data/bridge'
import { perform } from '../../../actions/state/perform'
import { useCommand } from '../../../actions/state/store'
import { useActionPreview } from '../../../actions/state/useActionPreview'
import { definePagedQuery, usePagedRows } from '../../../data/query/paged-rows'
import { useStable } from '../../../ui/hooks/stable'
import { VirtualList } from '../../../ui/VirtualList'
import { setPicked } from '../picker/names'
import { selectRow, setCollapsed, useChanges } from '../store'
import { attempt, notify } from '../../../data/notices'
import type { Listed } from '../queries'
import { actionOn, quickVerbsFor, type QuickVerb } from './actions'
import { useRowInView } from './row-in-view'
import { RowMenu } from './RowMenu'
import { RowView } from './RowView'
import { isPicked, namesOf, tickedIn } from './targets'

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
  const ticked = tickedIn(listed, section)
  const anchor = useRef(0)
  /** The row of the last plain click. A row that was selected for the user is no part of their selection. */
  const clicked = useRef<Bytes | null>(null)
  const rows = usePagedRows(listRowsQuery, {
    args: [query, section],
    count: listing.rowCount,
    firstPage: listing.firstRows,
  })
  const onEnter = useMemo(() => {
    const verb = current && quickVerbsFor(section, current.row).at(-1)
    return verb ? () => actionOn(verb, { section, row: current.row }) : null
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
    await setPicked(
      await (extend ? api.names(query, section, run) : namesOf({ section, row })),
      extend || !isPicked(row),
    )
  }
  const pickBoth = async (index: number, ...both: Row[]) => {
    anchor.current = index
    await setPicked((await Promise.all(both.map((row) => namesOf({ section, row })))).flat(), true)
  }
  const onClick = (index: number, row: Row, event: MouseEvent) => {
    select(index, row)
    if (event.type !== 'click') return
    const addsRow = !event.shiftKey && (event.ctrlKey || event.metaKey)
    const first = current?.row.kind === 'file' && current.row.path === clicked.current ? current.row : null
    clicked.current = addsRow || event.shiftKey ? null : row.path
    if (addsRow && first && isEmptySelection(query.selection)) return attempt(pickBoth(index, first, row))
    if (addsRow || event.shiftKey) return attempt(pick(index, row, event.shiftKey))
    anchor.current = index
    if (row.kind === 'folder') setCollapsed(row.path, !row.collapsed)
  }
  const actByKey = (verb: QuickVerb, spot: Spot, list: Element) => {
    if (ticked > 0) return attempt(perform(() => actionOn(verb, { section, ticked })))
    const top = spot.index * ROW_HEIGHT - list.scrollTop
    if (top > -ROW_HEIGHT && top < list.clientHeight)
      return attempt(perform(() => actionOn(verb, { section, row: spot.row })))
    // The list follows the diff, so the row that is marked in it may not be the selected one.
    list.scrollTop += top
    selectRow(spot)
    notify('note', {
      message: `Nothing has run: the selected row, ${displayPath(spot.row.path)}, was out of sight.`,
      nextStep: `Press the key again to ${verb.toLowerCase()} it.`,
    })
  }
  const onKeyDown = (event: KeyboardEvent) => {
    if (!current || event.ctrlKey || event.metaKey) return
    const { row, index } = current
    const verbs = quickVerbsFor(section, row)
    if (event.key === ' ') attempt(pick(index, row, event.shiftKey))
    else if (event.key === 'Enter' && verbs.length > 0) actByKey(verbs.at(-1)!, current, event.currentTarget)
    else if (event.key === 'Delete' && verbs.includes('Discard')) actByKey('Discard', current, event.currentTarget)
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
            ticked={ticked}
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

import { ChevronDown, ChevronRight, Plus, RefreshCw } from 'lucide-react'
import { memo, useMemo, useState, type KeyboardEvent } from 'react'
import { treeRows, type Item, type SectionName, type TreeRow } from '../../../../shared/features/refs/tree'
import { useActionPreview } from '../../../actions/state/useActionPreview'
import { showCommit, HISTORY_VIEW } from '../../history/open'
import { Button } from '../../../ui/Button'
import { ContextMenu, choose } from '../../../actions/menus/Menu'
import { VirtualList } from '../../../ui/VirtualList'
import { RowMenuButton } from '../RowMenuButton'
import { useRefs } from '../store'
import { useSidebarLayout } from '../../../data/sidebar'
import { useListing } from '../queries'
import { rowsOfArray } from '../../../ui/rows'
import { isViewShown } from '../../../data/views'
import { commitOf, mainChoiceOf, menuOf, sectionChoices } from './item-menu'
import { RowContent } from './RowContent'

const ROW_HEIGHT = 26
const INDENT = 12

const activate = ({ key }: TreeRow) => useRefs.setState({ activeKey: key })

function setOpen({ key }: TreeRow, isOpen: boolean): void {
  const { filter, openedInFilter } = useRefs.getState()
  if (filter.trim()) useRefs.setState({ openedInFilter: { ...openedInFilter, [key]: isOpen } })
  else useSidebarLayout.setState(({ opened }) => ({ opened: { ...opened, [key]: isOpen } }))
}

function show(row: TreeRow): void {
  activate(row)
  const commit = commitOf(row.item)
  if (row.group) setOpen(row, !row.group.isOpen)
  else if (commit) showCommit(commit)
}

function enter({ item }: TreeRow): void {
  const choice = mainChoiceOf(item)
  if (choice) choose(choice)
}

function AddButton({ section }: { section: SectionName }) {
  const [choice] = useMemo(() => sectionChoices(section), [section])
  const preview = useActionPreview(choice?.action ?? null)
  if (!choice) return null
  return (
    <Button
      small
      icon={section === 'Submodules' ? RefreshCw : Plus}
      label={choice.label}
      tabIndex={-1}
      {...preview}
      onClick={(event) => {
        event.stopPropagation()
        choose(choice)
      }}
    />
  )
}

const hasMenu = ({ kind }: Item) => kind !== 'folder' && kind !== 'untracked'

const Row = memo(function Row({ row, id, isActive }: { row: TreeRow; id: string; isActive: boolean }) {
  const { item, depth, group } = row
  // A menu is slower to render than the rest of a row, so a row gets one only once it is pointed at.
  const [wasPointedAt, setPointedAt] = useState(false)
  const Twisty = group?.isOpen ? ChevronDown : ChevronRight
  return (
    <div
      id={id}
      role="treeitem"
      className={`ref-row ref-${item.kind}`}
      style={{ paddingLeft: 4 + (depth + Number(item.kind === 'untracked') + (group ? 0 : 0.5)) * INDENT }}
      data-name={item.kind === 'ref' ? item.ref.name : row.label}
      aria-level={depth + 1}
      aria-expanded={group?.isOpen}
      aria-selected={isActive}
      onClick={({ detail }) => (detail < 2 || group) && show(row)}
      onPointerMove={() => setPointedAt(true)}
      onDoubleClick={() => group ?? enter(row)}
      onContextMenu={(event) => (hasMenu(item) ? activate(row) : event.preventDefault())}
    >
      {group && <Twisty className="twisty" />}
      <span className="ref-content">
        <RowContent row={row} />
      </span>
      {hasMenu(item) && (isActive || wasPointedAt) && <RowMenuButton groups={() => menuOf(item)} />}
      {item.kind === 'section' && <AddButton section={item.section} />}
    </div>
  )
})

function handleKey(event: KeyboardEvent<HTMLElement>, rows: TreeRow[], active: number): void {
  const row = rows[active]
  if (!row) return
  const { group, depth } = row
  const parent = () => rows.findLast((other, at) => at < active && other.depth < depth) ?? row
  const handler = {
    Enter: () => (group ? show(row) : enter(row)),
    ' ': () => show(row),
    ArrowRight: () => group && (group.isOpen ? activate(rows[active + 1] ?? row) : setOpen(row, true)),
    ArrowLeft: () => (group?.isOpen ? setOpen(row, false) : reveal(event.currentTarget, rows, parent())),
  }[event.key]
  if (!handler) return
  event.preventDefault()
  handler()
}

/** For a row above the active one, which may be out of sight. */
function reveal(list: HTMLElement, rows: TreeRow[], row: TreeRow): void {
  list.scrollTop = Math.min(list.scrollTop, rows.indexOf(row) * ROW_HEIGHT)
  activate(row)
}

export function RefTree() {
  const listing = useListing((listing) => listing)
  const { filter, openedInFilter, activeKey } = useRefs()
  const remembered = useSidebarLayout((state) => state.opened)
  const opened = filter.trim() ? openedInFilter : remembered
  const rows = useMemo(() => treeRows(listing, filter, opened), [listing, filter, opened])
  const paged = useMemo(() => rowsOfArray(rows), [rows])
  const active = useMemo(() => rows.findIndex(({ key }) => key === activeKey), [rows, activeKey])
  const activeItem = rows[active]?.item
  const preview = useActionPreview(
    useMemo(
      () =>
        (activeItem &&
          activeItem.kind !== 'section' &&
          activeItem.kind !== 'remote' &&
          mainChoiceOf(activeItem)?.action) ||
        null,
      [activeItem],
    ),
  )

  if (rows.length === 0) return <p className="muted sidebar-note">Nothing matches.</p>
  return (
    <ContextMenu groups={() => (activeItem ? menuOf(activeItem) : [])}>
      <div
        className="pane"
        onContextMenuCapture={(event) => (event.target as Element).closest('.ref-row') ?? event.preventDefault()}
      >
        <VirtualList
          key={filter}
          id="ref-tree"
          role="tree"
          aria-label="Refs"
          rows={paged}
          rowHeight={ROW_HEIGHT}
          active={active}
          onActivate={(_, row) => (row.group || !isViewShown(HISTORY_VIEW) ? activate(row) : show(row))}
          onKeyDown={(event) => handleKey(event, rows, active)}
          onBlur={preview.onBlur}
          onFocus={(event) => {
            if (event.target !== event.currentTarget || !event.target.matches(':focus-visible')) return
            preview.onFocus(event)
            if (active < 0) activate((filter.trim() && rows.find(({ group }) => !group)) || rows[0]!)
          }}
        >
          {(row, index, id) => <Row key={row.key} row={row} id={id} isActive={index === active} />}
        </VirtualList>
      </div>
    </ContextMenu>
  )
}

import { ChevronDown, ChevronRight, Plus, RefreshCw } from 'lucide-react'
import { memo, useMemo, useState, type KeyboardEvent, type MouseEvent } from 'react'
import { treeRows, type Item, type SectionName, type TreeRow } from '../../../../shared/features/refs/tree'
import { useActionPreview } from '../../../actions/state/useActionPreview'
import { showCommit, HISTORY_VIEW } from '../../history/open'
import { Button } from '../../../ui/Button'
import { ContextMenu, choose } from '../../../actions/menus/Menu'
import { openMenuOf } from '../../../ui/menu-key'
import { VirtualList } from '../../../ui/VirtualList'
import { RowMenuButton } from '../RowMenuButton'
import { useRefs } from '../store'
import { useSidebarLayout } from '../../../data/sidebar'
import { useListing } from '../queries'
import { rowsOfArray } from '../../../ui/rows'
import { isViewShown } from '../../../data/views'
import { commitOf, mainChoiceOf, menuOf, sectionChoices } from './item-menu'
import { RowContent } from './RowContent'
import { passOver, selectOnly, selectSection, selectUpTo, selectedRefs, toggleSelected } from './selection'
import { deletionChoices, selectionMenu } from './selection-menu'

const ROW_HEIGHT = 26
const INDENT = 12

function setOpen({ key }: TreeRow, isOpen: boolean): void {
  const { filter, openedInFilter } = useRefs.getState()
  if (filter.trim()) useRefs.setState({ openedInFilter: { ...openedInFilter, [key]: isOpen } })
  else useSidebarLayout.setState(({ opened }) => ({ opened: { ...opened, [key]: isOpen } }))
}

function show(row: TreeRow): void {
  selectOnly(row)
  const commit = commitOf(row.item)
  if (row.group) setOpen(row, !row.group.isOpen)
  else if (commit) showCommit(commit)
}

function enter({ item }: TreeRow): void {
  const choice = mainChoiceOf(item)
  if (choice) choose(choice)
}

function AddButton({ section }: { section: SectionName }) {
  const hasSubmodules = useListing(({ submodules }) => submodules.length > 0)
  const updates = section === 'Submodules' && hasSubmodules
  // eslint-disable-next-line react-hooks/exhaustive-deps -- The choices for submodules depend on whether there are any.
  const [choice] = useMemo(() => sectionChoices(section), [section, updates])
  const preview = useActionPreview(choice?.action ?? null)
  if (!choice) return null
  return (
    <Button
      small
      icon={updates ? RefreshCw : Plus}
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

/** A row that is one of several selected refs has the menu of them all. */
function menuFor(rows: TreeRow[], row: TreeRow) {
  const refs = selectedRefs(rows)
  return refs.length > 1 && useRefs.getState().selected.has(row.key) ? selectionMenu(refs) : menuOf(row.item)
}

function click(event: MouseEvent, rows: TreeRow[], row: TreeRow): void {
  if (event.shiftKey) selectUpTo(rows, row)
  else if (event.ctrlKey || event.metaKey) toggleSelected(rows, row)
  else if (event.detail < 2 || row.group) show(row)
}

/** Moves the focus to the row, and keeps a selection that it is part of. */
function pointAt(row: TreeRow): void {
  if (useRefs.getState().selected.has(row.key)) useRefs.setState({ activeKey: row.key })
  else selectOnly(row)
}

interface RowProps {
  rows: TreeRow[]
  row: TreeRow
  id: string
  isActive: boolean
  isSelected: boolean
}

const Row = memo(function Row({ rows, row, id, isActive, isSelected }: RowProps) {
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
      aria-selected={isSelected}
      data-active={isActive || undefined}
      onClick={(event) => click(event, rows, row)}
      onPointerMove={() => setPointedAt(true)}
      onDoubleClick={({ shiftKey, ctrlKey, metaKey }) => group ?? (shiftKey || ctrlKey || metaKey || enter(row))}
      onContextMenu={(event) => (hasMenu(item) ? pointAt(row) : event.preventDefault())}
    >
      {group && <Twisty className="twisty" />}
      <span className="ref-content">
        <RowContent row={row} />
      </span>
      {hasMenu(item) && (isActive || wasPointedAt) && <RowMenuButton groups={() => menuFor(rows, row)} />}
      {item.kind === 'section' && <AddButton section={item.section} />}
    </div>
  )
})

function handleKey(event: KeyboardEvent<HTMLElement>, rows: TreeRow[], active: number): void {
  const row = rows[active]
  if (!row) return
  const { group, depth } = row
  const parent = () => rows.findLast((other, at) => at < active && other.depth < depth) ?? row
  const refs = selectedRefs(rows)
  const hasModifier = event.ctrlKey || event.metaKey
  // Several refs have no one main action.
  const openMenu = () => {
    const find = (selector: string) => event.currentTarget.querySelector(selector)
    openMenuOf(find('[data-active][aria-selected=true]') ?? find('[aria-selected=true]'))
  }
  const remove = () => {
    const [choice, ...others] = deletionChoices(refs)
    if (others.length > 0) openMenu()
    else if (choice) choose(choice)
  }
  const handler = {
    Enter: () => (group ? show(row) : refs.length > 1 ? openMenu() : enter(row)),
    ' ': () => (hasModifier ? toggleSelected(rows, row) : show(row)),
    a: hasModifier ? () => selectSection(rows, active) : undefined,
    Escape: refs.length > 1 ? () => selectOnly(row) : undefined,
    Delete: remove,
    ArrowRight: () => group && (group.isOpen ? selectOnly(rows[active + 1] ?? row) : setOpen(row, true)),
    ArrowLeft: () => (group?.isOpen ? setOpen(row, false) : reveal(event.currentTarget, rows, parent())),
  }[event.key]
  if (!handler) return
  event.preventDefault()
  handler()
}

/** For a row above the active one, which may be out of sight. */
function reveal(list: HTMLElement, rows: TreeRow[], row: TreeRow): void {
  list.scrollTop = Math.min(list.scrollTop, rows.indexOf(row) * ROW_HEIGHT)
  selectOnly(row)
}

function moveTo(
  rows: TreeRow[],
  row: TreeRow,
  keys: { shiftKey: boolean; ctrlKey?: boolean; metaKey?: boolean },
): void {
  if (keys.shiftKey) selectUpTo(rows, row)
  else if (keys.ctrlKey || keys.metaKey) passOver(rows, row)
  else if (row.group || !isViewShown(HISTORY_VIEW)) selectOnly(row)
  else show(row)
}

export function RefTree() {
  const listing = useListing((listing) => listing)
  const { filter, openedInFilter, activeKey, selected } = useRefs()
  const remembered = useSidebarLayout((state) => state.opened)
  const opened = filter.trim() ? openedInFilter : remembered
  const rows = useMemo(() => treeRows(listing, filter, opened), [listing, filter, opened])
  const paged = useMemo(() => rowsOfArray(rows), [rows])
  const active = useMemo(() => rows.findIndex(({ key }) => key === activeKey), [rows, activeKey])
  const activeRow = rows[active]
  const activeItem = selected.size > 1 ? undefined : activeRow?.item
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
    <ContextMenu groups={() => (activeRow ? menuFor(rows, activeRow) : [])}>
      <div
        className="pane"
        onContextMenuCapture={(event) => (event.target as Element).closest('.ref-row') ?? event.preventDefault()}
      >
        <VirtualList
          key={filter}
          id="ref-tree"
          role="tree"
          aria-label="Refs"
          aria-multiselectable
          rows={paged}
          rowHeight={ROW_HEIGHT}
          active={active}
          onActivate={(_, row, keys) => moveTo(rows, row, keys)}
          onKeyDown={(event) => handleKey(event, rows, active)}
          onBlur={preview.onBlur}
          onFocus={(event) => {
            if (event.target !== event.currentTarget || !event.target.matches(':focus-visible')) return
            preview.onFocus(event)
            if (active < 0) selectOnly((filter.trim() && rows.find(({ group }) => !group)) || rows[0]!)
          }}
        >
          {(row, index, id) => (
            <Row
              key={row.key}
              {...{ rows, row, id }}
              isActive={index === active}
              isSelected={selected.size > 0 ? selected.has(row.key) : index === active}
            />
          )}
        </VirtualList>
      </div>
    </ContextMenu>
  )
}

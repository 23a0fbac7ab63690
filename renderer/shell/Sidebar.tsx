import '../features/refs/sidebar/sidebar.css'
import {
  FilePen,
  GitGraph,
  GraduationCap,
  History,
  Inbox,
  PanelLeftClose,
  PanelLeftOpen,
  Search,
  type LucideIcon,
} from 'lucide-react'
import { memo, type KeyboardEvent } from 'react'
import { visible } from '../../shared/util/bytes'
import { shortcutOf, type MenuCommand } from '../../shared/model/menu'
import { formatNumber } from '../../shared/util/wording'
import { summaryOf, useApp } from '../data/app'
import { Button } from '../ui/Button'
import { Callout } from '../ui/Callout'
import { showReflog, showView, toggleSidebar } from './sidebar-layout'
import { useRefs } from '../features/refs/store'
import { RefTree } from '../features/refs/sidebar/RefTree'

const titleOf = (label: string, id: MenuCommand) => `${label} (${shortcutOf(id, useApp.getState().platform)})`

function Views() {
  const view = useApp((state) => state.view)
  const hasReflog = useRefs((state) => state.reflogOf !== null)
  const changed = useApp((state) => summaryOf(state)?.changedFiles ?? 0)
  const shown = view === 'history' && hasReflog ? 'reflog' : view
  const button = (id: typeof shown, label: string, icon: LucideIcon, onClick: () => void, count = 0) => (
    <Button
      look="quiet"
      title={titleOf(label, `show-${id}`)}
      aria-current={shown === id && 'page'}
      aria-label={count > 0 ? `${label}, ${formatNumber(count)}` : label}
      {...{ icon, onClick }}
    >
      <span className="view-name">{label}</span> {count > 0 && <span className="badge">{formatNumber(count)}</span>}
    </Button>
  )
  return (
    <div className="views">
      {button('changes', 'Changes', FilePen, () => showView('changes'), changed)}
      {button('history', 'History', GitGraph, () => showView('history'))}
      {button('review', 'Review', Inbox, () => showView('review'))}
      {button('reflog', 'Reflog', History, () => showReflog('HEAD'))}
      {button('learn', 'Learn', GraduationCap, () => showView('learn'))}
    </div>
  )
}

function Toggle({ label, icon }: { label: string; icon: LucideIcon }) {
  return (
    <Button
      className="sidebar-toggle"
      title={titleOf(label, 'toggle-sidebar')}
      {...{ label, icon }}
      onClick={toggleSidebar}
    />
  )
}

const setFilter = (filter: string) => useRefs.setState({ filter, openedInFilter: {}, activeKey: null })

function Filter() {
  const filter = useRefs((state) => state.filter)
  const onKeyDown = (event: KeyboardEvent) => {
    if (event.key === 'Escape' && filter) setFilter('')
    else if (event.key === 'ArrowDown' || event.key === 'Enter') document.getElementById('ref-tree')?.focus()
    else return
    event.preventDefault()
  }
  return (
    <label className="input ref-filter">
      <Search />
      <input
        id="ref-filter"
        aria-label="Filter refs"
        placeholder="Filter"
        value={filter}
        onChange={({ target }) => setFilter(target.value)}
        onKeyDown={onKeyDown}
      />
    </label>
  )
}

export const Sidebar = memo(function Sidebar() {
  const problem = useRefs((state) => state.problem)
  const isLoaded = useRefs((state) => state.listing.digest !== '')
  return (
    <nav className="pane sidebar" aria-label="Sidebar">
      <Views />
      <div className="toolbar sidebar-tools">
        <Filter />
        <Toggle label="Hide the sidebar" icon={PanelLeftClose} />
      </div>
      {problem && <Callout level="error">The refs cannot be read: {visible(problem.message, '\n')}</Callout>}
      {isLoaded ? <RefTree /> : !problem && <p className="muted sidebar-note opening">Reading the refs…</p>}
    </nav>
  )
})

/** What is left of the sidebar while it is hidden. */
export function Rail() {
  const isFloating = useRefs((state) => state.isFloating)
  const close = () => useRefs.setState({ isFloating: false })
  return (
    <>
      <nav className="pane sidebar rail" aria-label="Views" inert={isFloating}>
        <Views />
        <Toggle label="Show the sidebar" icon={PanelLeftOpen} />
      </nav>
      {isFloating && (
        <div
          className="floating-sidebar"
          onClick={({ target, currentTarget }) => target === currentTarget && close()}
          onKeyDown={({ key, defaultPrevented }) => key === 'Escape' && !defaultPrevented && toggleSidebar()}
        >
          <Sidebar />
        </div>
      )}
    </>
  )
}

import type { View } from '../features/feature'
import { useView } from '../data/views'
import { RefFilter, RefPanel } from '../features/refs/sidebar/RefPanel'
import { useFloatingSidebar, closeFloatingSidebar } from '../data/sidebar'
import { openView, VIEWS } from './features'
import { Boundary } from './errors/Boundary'
import '../features/refs/sidebar/sidebar.css'
import { PanelLeftClose, PanelLeftOpen, type LucideIcon } from 'lucide-react'
import { memo } from 'react'
import { shortcutOf, type MenuCommand } from '../../shared/model/menu'
import { formatNumber } from '../../shared/util/wording'
import { useApp } from '../data/app'
import { Button } from '../ui/Button'
import { toggleSidebar } from './sidebar-layout'

const titleOf = (label: string, id: MenuCommand) => `${label} (${shortcutOf(id, useApp.getState().platform)})`

const useNoCount = () => 0

function ViewButton({ view }: { view: View }) {
  const { id, label, icon, command, useCount = useNoCount } = view
  const isShown = useView((state) => (state.above ?? state.view) === id)
  const count = useCount()
  return (
    <Button
      look="quiet"
      icon={icon}
      title={command?.id ? titleOf(label, command.id) : label}
      aria-current={isShown && 'page'}
      aria-label={count > 0 ? `${label}, ${formatNumber(count)}` : label}
      onClick={() => openView(view)}
    >
      <span className="view-name">{label}</span> {count > 0 && <span className="badge">{formatNumber(count)}</span>}
    </Button>
  )
}

function Views() {
  return (
    <div className="views">
      {VIEWS.map((view) => (
        <ViewButton key={view.id} view={view} />
      ))}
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

export const Sidebar = memo(function Sidebar() {
  return (
    <nav className="pane sidebar" aria-label="Sidebar">
      <Views />
      <div className="toolbar sidebar-tools">
        <RefFilter />
        <Toggle label="Hide the sidebar" icon={PanelLeftClose} />
      </div>
      <Boundary name="The list of refs">
        <RefPanel />
      </Boundary>
    </nav>
  )
})

/** The narrow bar of view buttons that replaces a hidden sidebar. */
export function Rail() {
  const isFloating = useFloatingSidebar((state) => state.isOpen)
  return (
    <>
      <nav className="pane sidebar rail" aria-label="Views" inert={isFloating}>
        <Views />
        <Toggle label="Show the sidebar" icon={PanelLeftOpen} />
      </nav>
      {isFloating && (
        <div
          className="floating-sidebar"
          onClick={({ target, currentTarget }) => target === currentTarget && closeFloatingSidebar()}
          onKeyDown={({ key, defaultPrevented }) => key === 'Escape' && !defaultPrevented && toggleSidebar()}
        >
          <Boundary name="The sidebar">
            <Sidebar />
          </Boundary>
        </div>
      )}
    </>
  )
}

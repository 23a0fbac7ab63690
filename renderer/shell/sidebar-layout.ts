import { flushSync } from 'react-dom'
import { useCommand } from '../actions/state/store'
import { useSidebarLayout, useFloatingSidebar, closeFloatingSidebar, sidebarOpenerSlot } from '../data/sidebar'
import { guidedLesson } from '../features/learn/queries'
import type { Feature } from '../features/feature'
import { inGroup, VIEW_GROUP, inMenu } from '../actions/menus/commands'

/** Below these, the sidebar and the two panes of a view do not fit side by side, or not with a lesson's guide. */
const LIMITS = { alone: window.matchMedia('(width < 940px)'), guided: window.matchMedia('(width < 1276px)') }

export const isNarrowWindow = (): boolean => (guidedLesson() ? LIMITS.guided : LIMITS.alone).matches

export function onWindowResize(listener: () => void): () => void {
  for (const limit of Object.values(LIMITS)) limit.addEventListener('change', listener)
  return () => Object.values(LIMITS).forEach((limit) => limit.removeEventListener('change', listener))
}

function setSidebar(isShown: boolean): void {
  if (isNarrowWindow()) useFloatingSidebar.setState({ isOpen: isShown })
  else useSidebarLayout.setState({ isHidden: !isShown })
}

export function toggleSidebar(): void {
  const hadFocus = document.activeElement?.closest('.sidebar')
  const isShown = isNarrowWindow() ? useFloatingSidebar.getState().isOpen : !useSidebarLayout.getState().isHidden
  flushSync(() => setSidebar(!isShown))
  if (hadFocus || useFloatingSidebar.getState().isOpen)
    [...document.querySelectorAll<HTMLElement>('.sidebar-toggle')].at(-1)?.focus()
}

function focusRefFilter(): void {
  flushSync(() => setSidebar(true))
  document.getElementById('ref-filter')?.focus()
}

export const sidebar: Feature = {
  commands: () => inGroup(VIEW_GROUP, [inMenu('toggle-sidebar', toggleSidebar), inMenu('filter-refs', focusRefFilter)]),
  slots: [sidebarOpenerSlot.with(() => setSidebar(true))],
  start() {
    // A floating sidebar closes when the window gets wide enough for a fixed one, and when it would cover a plan.
    onWindowResize(closeFloatingSidebar)
    useCommand.subscribe(({ pinned }, before) => pinned && !before.pinned && closeFloatingSidebar())
  },
}

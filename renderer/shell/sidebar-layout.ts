import { flushSync } from 'react-dom'
import { useCommand } from '../actions/state/store'
import { useApp } from '../data/app'
import { isGuided } from '../features/learn/store'
import { useRefs, useSidebarLayout } from '../features/refs/store'

/** Below these, the sidebar and the two panes of a view do not fit side by side, or not with a lesson's guide. */
const LIMITS = { alone: window.matchMedia('(width < 940px)'), guided: window.matchMedia('(width < 1276px)') }

export const isNarrowWindow = (): boolean => (isGuided() ? LIMITS.guided : LIMITS.alone).matches

export function onWindowResize(listener: () => void): () => void {
  for (const limit of Object.values(LIMITS)) limit.addEventListener('change', listener)
  return () => Object.values(LIMITS).forEach((limit) => limit.removeEventListener('change', listener))
}

/** A sidebar that floats gets out of the way of a plan, and of a window that has grown. */
export function keepSidebarAside(): void {
  const close = () => useRefs.setState({ isFloating: false })
  onWindowResize(close)
  useCommand.subscribe(({ pinned }, before) => pinned && !before.pinned && close())
}

export function showView(view: 'changes' | 'history' | 'review' | 'learn'): void {
  useRefs.setState({ reflogOf: null, isFloating: false })
  useApp.setState({ view })
}

/** The reflog opens above the history, which shows the commit of its selected entry. */
export function showReflog(ref: string): void {
  useRefs.setState({ reflogOf: ref, isFloating: false })
  useApp.setState({ view: 'history' })
}

function setSidebar(isShown: boolean): void {
  if (isNarrowWindow()) useRefs.setState({ isFloating: isShown })
  else useSidebarLayout.setState({ isHidden: !isShown })
}

export function toggleSidebar(): void {
  const hadFocus = document.activeElement?.closest('.sidebar')
  const isShown = isNarrowWindow() ? useRefs.getState().isFloating : !useSidebarLayout.getState().isHidden
  flushSync(() => setSidebar(!isShown))
  if (hadFocus || useRefs.getState().isFloating)
    [...document.querySelectorAll<HTMLElement>('.sidebar-toggle')].at(-1)?.focus()
}

export function focusRefFilter(): void {
  flushSync(() => setSidebar(true))
  document.getElementById('ref-filter')?.focus()
}

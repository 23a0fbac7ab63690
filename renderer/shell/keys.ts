import { useCommand, PLAN_DRAWER, resetCommandBar } from '../actions/state/store'
import { clearNotices, useNotices } from '../data/notices'
import { useView } from '../data/views'
import { runMenuCommand } from './commands'
import { focusNextPane, keepFocus } from './focus'
import { holdsText, isTyping, watchTyping } from './typing'
import { useApp } from '../data/app'
import { DRAWERS, viewById } from './features'

/** Closes one thing at a time: a waiting command with its plan, then the notices, then the output. */
function escape(wasInText: boolean): void {
  const { typed, pinned, drawer } = useCommand.getState()
  if (typed !== null || pinned || drawer === PLAN_DRAWER) resetCommandBar()
  else if (wasInText) return
  else if (useNotices.getState().notices.length > 0) clearNotices()
  else useCommand.setState({ drawer: null })
}

const hasDialog = () => document.querySelector('dialog[open]') !== null

/** The open drawer, if the focus is in it or in the command bar below it. */
const drawerInUse = () =>
  DRAWERS.find(
    ({ id }) => id === useCommand.getState().drawer && document.activeElement?.closest('.drawer, .command-bar'),
  )

const hasModifier = ({ metaKey, ctrlKey, altKey }: KeyboardEvent) =>
  (useApp.getState().platform === 'darwin' ? metaKey : ctrlKey) && !altKey

/** Lists, fields and buttons would take Ctrl+Enter for a plain Enter, and it would never reach the native menu. */
function runOnModifiedEnter(event: KeyboardEvent): void {
  if (event.key !== 'Enter' || event.isComposing || !hasModifier(event)) return
  if (document.activeElement?.closest('dialog, .popup, .result-pane .cm-content, #commit-message')) return
  event.preventDefault()
  event.stopPropagation()
  runMenuCommand('run')
}

/** An entry of the native menu can have only one shortcut and one meaning. These are the additional ones. */
function secondShortcut(event: KeyboardEvent): (() => void) | undefined {
  if (!hasModifier(event)) return
  const key = event.key.toLowerCase()
  if (key === 'p') return () => runMenuCommand('palette')
  if (key === 'f' && !event.shiftKey && !hasDialog())
    return drawerInUse()?.find ?? viewById(useView.getState().view)?.find
  const direction = event.shiftKey ? 'redo' : 'undo'
  // Any field would keep this key from the menu, even one with nothing to undo.
  if (key === 'z' && !isTyping(direction)) return () => runMenuCommand(direction)
}

/** The keys that work everywhere, besides those of the application's menu. */
export function handleKeys(): void {
  // Read in the capture phase, because a field empties itself on Escape.
  let wasInText = false
  window.addEventListener('keydown', () => (wasInText = holdsText()), true)
  window.addEventListener('keydown', (event) => {
    if (event.defaultPrevented) return
    const command = secondShortcut(event)
    // A key that is held down must not undo one action after another.
    if (command && event.repeat) return event.preventDefault()
    if (command) command()
    else if (hasDialog()) return
    else if (event.key === 'F6') focusNextPane(event.shiftKey ? -1 : 1)
    else if (event.key === 'Escape') escape(wasInText)
    else return
    event.preventDefault()
  })
  window.addEventListener('keydown', runOnModifiedEnter, true)
  keepFocus()
  watchTyping()
}

import type { MenuCommand } from '../../shared/menu'
import { api } from '../api'
import { loadList, saveList } from '../changes/picker/names'
import { setMode } from '../changes/store'
import { copyCommand, runShown } from '../command/perform'
import { toggleDrawer } from '../command/store'
import { startEditing } from '../command/typed'
import { desktopCommands } from '../desktop/commands'
import { attempt, useApp } from '../frame/store'
import { historyCommands } from '../history/commands'
import { startStep } from '../log/store'
import { focusRefFilter, showView, toggleSidebar } from '../refs/navigate'
import { remoteCommands } from '../remotes/commands'
import { choose } from '../ui/Menu'

const focus = (id: string) => document.getElementById(id)?.focus()

/** In a text field, Undo means the typing. */
function undoOrRedo(direction: 'undo' | 'redo'): Promise<void> {
  return document.activeElement?.matches('textarea, input:not([type=checkbox])')
    ? api.editText(direction)
    : startStep(direction)
}

function pickBy(mode: 'pattern' | 'names'): void {
  setMode(mode)
  focus('picker-field')
}

const MENU: Partial<Record<MenuCommand, () => unknown>> = {
  'pick-pattern': () => pickBy('pattern'),
  'pick-names': () => pickBy('names'),
  'edit-command': startEditing,
  'copy-command': copyCommand,
  run: runShown,
  'write-message': () => focus('commit-message'),
  undo: () => undoOrRedo('undo'),
  redo: () => undoOrRedo('redo'),
  'toggle-log': () => toggleDrawer('log'),
  'show-changes': () => showView('changes'),
  'show-history': () => showView('history'),
  'toggle-sidebar': toggleSidebar,
  'filter-refs': focusRefFilter,
  'load-list': loadList,
  'save-list': saveList,
}

export function runMenuCommand(id: MenuCommand): void {
  if (id === 'settings') return useApp.setState({ isSettingsOpen: true })
  if (document.querySelector('dialog[open]')) return
  const isOpen = useApp.getState().workspace.kind === 'open'
  const command = [...historyCommands(), ...remoteCommands(), ...desktopCommands()].find((each) => each.id === id)
  if (command && (isOpen || command.worksWithoutRepository)) choose({ action: command.action, onSelect: command.run })
  else if (isOpen) attempt(Promise.resolve(MENU[id]?.()))
}

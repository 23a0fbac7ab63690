import { create } from 'zustand'
import type { MenuCommand } from '../../shared/model/menu'
import { api } from '../data/bridge'
import { desktopCommands } from '../features/desktop/commands'
import { attempt, useApp } from '../data/app'
import { isTyping } from './typing'
import { historyCommands } from '../features/history/commands'
import { learnCommands } from '../features/learn/commands'
import { refCommands } from '../features/refs/commands'
import { remoteCommands } from '../features/remotes/commands'
import { reviewCommands } from '../features/review/commands'
import { choose } from '../actions/menus/Menu'
import type { PaletteCommand } from '../actions/menus/commands'
import { appCommands, fileCommands, viewCommands } from '../features/changes/commands'

export const usePalette = create(() => ({ isOpen: false }))

/** Every command that can be given now. Of two with one id, the first counts. */
export function allCommands(): (PaletteCommand & { group: string })[] {
  const hasRepository = useApp.getState().workspace.kind === 'open'
  const groups = {
    Branches: refCommands(),
    Remotes: remoteCommands(),
    Files: fileCommands(),
    View: viewCommands(),
    History: historyCommands(),
    Review: reviewCommands(),
    Learn: learnCommands(),
    Application: [...appCommands(), ...desktopCommands()],
  }
  return Object.entries(groups)
    .flatMap(([group, commands]) => commands.map((command) => ({ ...command, group })))
    .filter(({ id }, at, all) => !id || all.findIndex((other) => other.id === id) === at)
    .filter(({ worksWithoutRepository }) => hasRepository || worksWithoutRepository)
}

export const runCommand = ({ action, run }: PaletteCommand): void => choose({ action, onSelect: run })

export function runMenuCommand(id: MenuCommand): void {
  // In a text field, Undo means the typing.
  if ((id === 'undo' || id === 'redo') && isTyping()) return attempt(api.editText(id))
  if (id === 'palette' && usePalette.getState().isOpen) return usePalette.setState({ isOpen: false })
  if (document.querySelector('dialog[open]')) return
  if (id === 'palette') return usePalette.setState({ isOpen: true })
  const command = allCommands().find((each) => each.id === id)
  if (command) runCommand(command)
}

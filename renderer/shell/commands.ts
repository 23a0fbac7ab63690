import { create } from 'zustand'
import { MENU_ENTRIES, type MenuCommand } from '../../shared/model/menu'
import { api } from '../data/bridge'
import { useApp } from '../data/app'
import { attempt } from '../data/notices'
import type { View } from '../features/feature'
import { isTyping } from './typing'
import { choose } from '../actions/menus/Menu'
import { VIEW_GROUP, type PaletteCommand, type GroupedCommand } from '../actions/menus/commands'
import { openView, VIEWS, FEATURES } from './features'

export const usePalette = create(() => ({ isOpen: false }))

function commandToShow(view: View): GroupedCommand {
  const { label, command, worksWithoutRepository } = view
  const title = command?.id ? MENU_ENTRIES[command.id].label : `Show ${label.toLowerCase()}`
  return { title, group: VIEW_GROUP, run: () => openView(view), worksWithoutRepository, ...command }
}

/** Every command that can be given now, group by group. */
export function allCommands(): GroupedCommand[] {
  const hasRepository = useApp.getState().workspace.kind === 'open'
  return [...VIEWS.map(commandToShow), ...FEATURES.flatMap(({ commands }) => commands?.() ?? [])]
    .filter(({ worksWithoutRepository }) => hasRepository || worksWithoutRepository)
    .sort((a, b) => a.group.order - b.group.order)
}

export const runCommand = ({ action, run }: PaletteCommand): void => choose({ action, onSelect: run })

export function runMenuCommand(id: MenuCommand): void {
  // In a text field, Undo applies to the text.
  if ((id === 'undo' || id === 'redo') && isTyping(id)) return attempt(api.editText(id))
  if (id === 'palette' && usePalette.getState().isOpen) return usePalette.setState({ isOpen: false })
  if (document.querySelector('dialog[open]')) return
  if (id === 'palette') return usePalette.setState({ isOpen: true })
  const command = allCommands().find((each) => each.id === id)
  if (command) runCommand(command)
}

import type { Action } from '../../../shared/model/action'
import { MENU_ENTRIES, type MenuCommand } from '../../../shared/model/menu'
import type { ActionSource } from '../state/useActionPreview'

export type Modifier = 'Shift' | 'Alt'

/** Something that the palette offers. With an `id`, the application's menu and its shortcut lead to it too. */
export interface PaletteCommand {
  id?: MenuCommand
  title: string
  /** Its Git command is shown. Without `run`, choosing it performs this. */
  action?: ActionSource
  /** An action that still lacks its paths. It is spelled, and neither planned nor performed. */
  outline?: Action
  /** The Git command to show where there is no action yet, such as `git clone <url>`. */
  hint?: string
  run?: () => unknown
  /** The keys that do the same in its view, for a command without an `id`. */
  keys?: string
  /** What Enter does instead while that key is held. */
  variants?: Partial<Record<Modifier, { label: string; run: () => unknown }>>
  worksWithoutRepository?: boolean
}

/** A command under the label that the application's menu has for it. */
export function inMenu(id: MenuCommand, run: () => unknown, rest?: Partial<PaletteCommand>): PaletteCommand {
  return { id, title: MENU_ENTRIES[id].label, run, ...rest }
}

/** A heading of the palette. */
export interface CommandGroup {
  title: string
  /** Groups are listed by this, the lowest first. */
  order: number
}

export const VIEW_GROUP: CommandGroup = { title: 'View', order: 40 }
export const APPLICATION_GROUP: CommandGroup = { title: 'Application', order: 100 }

export interface GroupedCommand extends PaletteCommand {
  group: CommandGroup
}

/** A command that is made for what is typed into the palette. */
export interface FoundCommand extends GroupedCommand {
  key: string
}

export const inGroup = (group: CommandGroup, commands: PaletteCommand[]): GroupedCommand[] =>
  commands.map((command) => ({ ...command, group }))

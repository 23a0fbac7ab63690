import type { Bytes } from '../../../shared/util/bytes'
import { PROGRAMS, type Program } from '../../../shared/ipc/desktop'
import { MENU_ENTRIES } from '../../../shared/model/menu'
import { api } from '../../data/bridge'
import type { MenuChoice } from '../../actions/menus/Menu'

export const commandIdOf = (program: Program) => `open-${program}` as const

/** Opens a file of the working tree in other programs. An empty path is the repository itself. */
export const openInChoices = (path: Bytes): MenuChoice[] =>
  PROGRAMS.map((program) => ({
    label: MENU_ENTRIES[commandIdOf(program)].label,
    onSelect: () => api.openIn(program, path),
  }))

import type { PaletteCommand } from '../palette/command'

export const historyCommands = (): PaletteCommand[] => []

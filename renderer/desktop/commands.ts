import type { PaletteCommand } from '../palette/command'

export const desktopCommands = (): PaletteCommand[] => []

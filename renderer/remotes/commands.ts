import type { PaletteCommand } from '../palette/command'

export const remoteCommands = (): PaletteCommand[] => []

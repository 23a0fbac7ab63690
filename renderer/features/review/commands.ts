import { inMenu, type CommandGroup, type PaletteCommand } from '../../actions/menus/commands'
import { askToExport } from './ExportDialog'
import { importByDialog, importRange } from './importing'

export const REVIEW_GROUP: CommandGroup = { title: 'Review', order: 60 }

export const reviewCommands = (): PaletteCommand[] => [
  inMenu('import-patches', () => importByDialog('files')),
  { title: 'Import a folder of patches or a Maildir…', run: () => importByDialog('folder') },
  { title: 'Review a branch or range…', run: importRange },
  inMenu('export-patches', () => askToExport(), { hint: 'git format-patch <range>' }),
]

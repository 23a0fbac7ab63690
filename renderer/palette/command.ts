import type { MenuCommand } from '../../shared/menu'
import type { ActionSource } from '../command/useActionPreview'

/** Something that the palette offers. With an `id`, the application's menu and its shortcut lead to it too. */
export interface PaletteCommand {
  id?: MenuCommand
  title: string
  /** Its Git command is shown. Without `run`, choosing it performs this. */
  action?: ActionSource
  /** The Git command to show where there is no action yet, such as `git clone <url>`. */
  hint?: string
  run?: () => unknown
  worksWithoutRepository?: boolean
}

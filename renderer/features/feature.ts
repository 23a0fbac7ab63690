import type { ComponentType } from 'react'
import type { LucideIcon } from 'lucide-react'
import type { AppEvent } from '../../shared/ipc'
import type { FoundCommand, GroupedCommand } from '../actions/menus/commands'
import type { SlotFiller } from '../ui/slot'

/** Something that fills the main area. The sidebar, the rail and the palette each get an entry for it. */
export interface View {
  /** For `showView`. */
  id: string
  label: string
  icon: LucideIcon
  Content: ComponentType
  /** A hook that gives the number beside the label. Zero is not shown. */
  useCount?: () => number
  /** The id of a view that this one opens above, instead of replacing it. */
  above?: string
  /** If showing it takes more than `showView`. */
  show?: () => void
  /** Its entry in the palette, where that differs from "Show <label>". With an `id`, the native menu has it too. */
  command?: Partial<GroupedCommand>
  /** What Ctrl+F does while it is shown, if not the native menu's entry for that key. */
  find?: () => void
  /** It can be shown with no repository open. */
  worksWithoutRepository?: boolean
}

/** A pane between the view and the command bar. One is open at a time. */
export interface Drawer {
  /** For `toggleDrawer`. */
  id: string
  /** Names it in an error message, as in "The plan". */
  name: string
  Content: ComponentType
  /** It takes only the height that it needs, and cannot be resized. */
  fitsContent?: boolean
  /** The height that it starts with, such as "60%". It then remembers a height of its own. */
  size?: string
  /** What Ctrl+F does while the focus is in it, or in the command bar. */
  find?: () => void
}

/** A dialog that comes up by itself. One that a command opens needs only `openDialog`. */
export interface FeatureDialog {
  /** It is always rendered, and renders nothing while it is closed. */
  Content: ComponentType
  /** Closes it if it has failed to render. */
  close: () => void
  /** It can come up with no repository open. */
  worksWithoutRepository?: boolean
}

/** All that a feature adds to the window. It takes effect once it is listed in `shell/features.ts`. */
export interface Feature {
  views?: View[]
  drawers?: Drawer[]
  dialogs?: FeatureDialog[]
  /** What the palette and the native menu can do now. It is asked anew each time. */
  commands?: () => GroupedCommand[]
  /** Commands that are too many to list, for what is typed into the palette. */
  searchCommands?: (query: string) => FoundCommand[]
  /** The same, where the open repository has to be asked. They are listed last, once they are in. */
  lookUpCommands?: (query: string) => Promise<FoundCommand[]>
  /** Gets every event of the main process. */
  onEvent?: (event: AppEvent) => void
  /** Gets the paths that are dropped on the window. True if it took them; otherwise they open as a repository. */
  onDrop?: (paths: string[]) => Promise<boolean>
  /** What it puts into the slots of lower layers. */
  slots?: SlotFiller[]
  /** Called once, before any repository is shown. */
  start?: () => void
}

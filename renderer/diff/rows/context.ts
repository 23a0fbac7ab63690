import type { Search } from '../find/matches'
import type { FileMoves } from '../model/moves'
import type { Loaded, ViewedFile } from '../model/viewed-file'
import type { Viewer } from '../model/viewer'
import type { DiffSlots, LineActions } from '../props'

/** All that the rows of one file show besides their own text. They render again only when it is a new object. */
export interface RowContext {
  viewer: Viewer
  file: ViewedFile
  loaded: Loaded
  slots: Pick<DiffSlots, 'margin' | 'afterLine' | 'belowLine' | 'onGutterClick'>
  actions: LineActions | undefined
  picks: ReadonlySet<number>
  moves: FileMoves | undefined
  search: Search | null
}

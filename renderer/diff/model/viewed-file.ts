import type { DiffLayout, DiffLine, LineRange } from '../../../shared/diff/diff'
import type { DiffFile, DiffTarget, FileDiff, FileView } from '../../../shared/ipc/diff'
import type { Problem } from '../../../shared/util/problem'
import type { LineInFile } from '../props'
import { BODY, FIRST_ROW, Heights } from '../scroll/heights'
import type { ColouredRow, FileRows } from './file-rows'

/** A file's diff as it is on screen. It is replaced whole, once the rows in view of the next one are in. */
export interface Loaded {
  target: DiffTarget
  view: FileView
  /** A file with one side is always unified. */
  layout: DiffLayout
  diff: FileDiff
  rows: FileRows
}

/** An item of a file. `side` tells the two lines of a split row apart. */
export interface Spot {
  file: ViewedFile
  item: number
  side?: 'left' | 'right'
}

/** What the user has chosen for one file. */
export interface OwnView {
  encoding: string | null
  showLarge: boolean
  wholeFile: boolean
  context: LineRange[]
  openLines: number[]
}

export const USUAL_VIEW: OwnView = { encoding: null, showLarge: false, wholeFile: false, context: [], openLines: [] }
export const NO_PICKS: ReadonlySet<number> = new Set()

const GUESSED_ROWS = 12

let lastId = 0

/** All that the viewer knows of one file. */
export class ViewedFile {
  readonly id = ++lastId
  /** Its place in the viewer's list. */
  index = 0
  isFolded = false
  /** What the view last said on whether it starts folded. */
  startedFolded = false
  /** A slot shows something else in place of its lines. */
  isReplaced = false
  own = USUAL_VIEW
  loaded: Loaded | null = null
  problem: Problem | null = null
  /** Names the request that `loaded` or `problem` answers. */
  answered: string | null = null
  /** The ids of the picked lines. */
  picks = NO_PICKS
  /** Its number of rows while it is not loaded. */
  guessedRows = GUESSED_ROWS
  /** By how many pixels its widest line so far is too wide. */
  overflow = 0
  readonly heights = new Heights()

  constructor(public file: DiffFile) {}

  get isGuessed(): boolean {
    return !this.loaded && !this.problem && !this.isFolded
  }

  get itemCount(): number {
    if (this.isFolded) return BODY
    return FIRST_ROW + (this.isReplaced || this.problem ? 0 : (this.loaded?.rows.count ?? this.guessedRows))
  }

  rowAt(item: number): ColouredRow | undefined {
    return item >= FIRST_ROW && item < this.itemCount ? this.loaded?.rows.peek(item - FIRST_ROW) : undefined
  }

  /** Frees its rows, and keeps its height. */
  unload(): void {
    this.loaded?.rows.release()
    this.guessedRows = this.loaded?.rows.count ?? this.guessedRows
    this.loaded = this.answered = null
  }
}

export function lineAt({ file, item, side }: Spot): LineInFile | null {
  const row = file.rowAt(item)
  let line: DiffLine | null = row?.kind === 'line' ? row.line : null
  if (row?.kind === 'pair') line = side === 'left' ? (row.left ?? row.right) : (row.right ?? row.left)
  return line && { file: file.file, diff: file.loaded!.diff, line }
}

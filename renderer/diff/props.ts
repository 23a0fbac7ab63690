import type { ReactNode } from 'react'
import type { Comparison, DiffLine, LineRange } from '../../shared/diff/diff'
import type { DiffOptions, LineAddress } from '../../shared/diff/options'
import type { DiffFile, DiffSource, FileDiff } from '../../shared/ipc/diff'

/** Some lines of one diff. */
export interface PickedLines {
  comparison: Comparison
  /** The diff that the lines were picked from: its options, and the digest of its text. */
  options: DiffOptions
  digest: string
  ranges: LineRange[]
}

/** What can be done with a hunk, or with the lines that are picked. */
export interface LineActions {
  /** `noun` names the lines, as "hunk" or "3 lines". */
  buttons: (lines: PickedLines, noun: string) => ReactNode
  /** True if the key did something. */
  handleKey: (key: string, lines: PickedLines) => boolean
}

/** A line, with the file that it is in. */
export interface LineInFile {
  file: DiffFile
  diff: FileDiff
  line: DiffLine
  /** In a line's menu: the lines of this file that are selected or picked, if there are several. */
  selection?: DiffLine[]
}

export interface LineChoice {
  label: string
  detail?: string
  disabled?: boolean
  onSelect: () => unknown
}

/** What a view adds to the viewer. To have a slot drawn again, give a new function for it. */
export interface DiffSlots {
  /** In the viewer's toolbar. */
  tools?: ReactNode
  /** In a file's header. `diff` is undefined until it is loaded. */
  fileTools?: (file: DiffFile, diff: FileDiff | undefined) => ReactNode
  /** A sentence below a file's header. */
  remark?: (file: DiffFile) => string | undefined
  /** Without them, no lines of that file can be picked. */
  lineActions?: (file: DiffFile, diff: FileDiff) => LineActions | undefined
  /** Groups of choices in a line's menu, after the viewer's own for copying. */
  lineMenu?: (at: LineInFile) => LineChoice[][]
  /** Before a line's numbers, in a column of this width. */
  margin?: { width: number; render: (at: LineInFile) => ReactNode }
  /** At the end of a line, and in a row of any height below it. */
  afterLine?: (at: LineInFile) => ReactNode
  belowLine?: (at: LineInFile) => ReactNode
  /** A click in the gutter of a line that cannot be picked. */
  onGutterClick?: (at: LineInFile) => void
  /** A key on the line with the cursor, before the viewer's own. Shift is named with a key that has no character, as in "Shift+Enter". True if it did something. */
  onLineKey?: (key: string, at: LineInFile) => boolean
  /** Shown in place of a file's lines, at a height of its own, such as an editor. */
  replaceBody?: (file: DiffFile, diff: FileDiff | undefined) => ReactNode
  /** The file starts folded, besides those that are generated. */
  startsFolded?: (file: DiffFile) => boolean
}

export interface DiffViewerProps extends DiffSlots {
  source: DiffSource
  /** The key of the file that the view's own list has selected. With one file at a time, this one is shown. */
  current?: string | null
  /** Each new object scrolls to that file or line, and unfolds it. */
  reveal?: { file: string; line?: LineAddress } | null
  /** The user has scrolled or moved to another file, so that the view's list can follow. */
  onCurrent?: (file: DiffFile, index: number) => void
  /** The cursor has moved to this line, or with null to something else. */
  onCursor?: (at: LineInFile | null) => void
  /** The lines get the focus when the view opens. */
  isHome?: boolean
  /** Shown if the source has no files. */
  empty?: ReactNode
  /** The region's accessible name; "Diff" by default. */
  label?: string
}

// The text that is selected with the mouse. It can reach over rows that are no longer drawn.
import { flushSync } from 'react-dom'
import type { DiffLine } from '../../../shared/diff/diff'
import { wholeLines } from '../model/line-text'
import { lineAt, type Spot, type ViewedFile } from '../model/viewed-file'
import type { Viewer } from '../model/viewer'
import { FIRST_ROW } from '../scroll/heights'
import { isInSlot, spotOf, closest } from './spots'

/** `offset` counts in the whole line, with any part that is cut off before what is shown. */
interface End extends Spot {
  offset: number
}

export interface TextSelection {
  start: End
  end: End
  side: Spot['side']
}

function offsetIn(code: Element, node: Node, offset: number): number {
  const range = new Range()
  range.setStart(code, 0)
  range.setEnd(node, offset)
  if (range.collapsed) return 0
  const before = range.cloneContents()
  for (const extra of before.querySelectorAll('.badge')) extra.remove()
  return before.textContent.length
}

function endAt(viewer: Viewer, node: Node, offset: number, side: Spot['side']): End | null {
  const spot = spotOf(viewer, node)
  if (!spot) return null
  const code = closest(node, '[data-item]')!.querySelector(
    `:is([data-side=${side}], .diff-line:not([data-side])) .code`,
  )
  const { omittedBefore = 0, text = '' } = lineAt({ ...spot, side })?.line ?? {}
  const shown = code ? Math.min(offsetIn(code, node, offset), text.length) : 0
  return { ...spot, side, offset: shown === 0 ? 0 : shown === text.length ? Infinity : omittedBefore + shown }
}

export function textSelection(viewer: Viewer): TextSelection | null {
  const selection = getSelection()
  if (!selection || selection.isCollapsed || isInSlot(selection.anchorNode)) return null
  const { startContainer, startOffset, endContainer, endOffset } = selection.getRangeAt(0)
  const anchor = spotOf(viewer, selection.anchorNode)
  if (!anchor || anchor.item < FIRST_ROW) return null
  const side = anchor.side ?? 'right'
  const [start, end] = [endAt(viewer, startContainer, startOffset, side), endAt(viewer, endContainer, endOffset, side)]
  return start && end && { start, end, side }
}

/** The code alone: no numbers, signs or headers, and of a split only the side where the selection began. */
export async function selectedText(viewer: Viewer, { start, end, side }: TextSelection): Promise<string> {
  const texts: string[] = []
  for (const file of viewer.files.slice(start.file.index, end.file.index + 1)) {
    if (file.isFolded) continue
    await viewer.load(file)
    const from = Math.max(FIRST_ROW, file === start.file ? start.item : 0)
    const to = file === end.file ? end.item + 1 : file.itemCount
    const lines = file.loaded ? await wholeLines(file.loaded, from - FIRST_ROW, to - FIRST_ROW, side) : []
    lines.forEach((line, at) => {
      const isAt = (spot: Spot) => spot.file === file && spot.item === from + at
      if (line) texts.push(line.text.slice(isAt(start) ? start.offset : 0, isAt(end) ? end.offset : undefined))
    })
  }
  return texts.join('\n')
}

/** The lines of a file that the selection touches, or else those that are picked, as far as their rows are in. */
export function selectedLines(viewer: Viewer, { file }: Spot): DiffLine[] {
  const selection = textSelection(viewer)
  const linesAt = (item: number, sides: Spot['side'][]) =>
    sides.flatMap((side) => lineAt({ file, item, side })?.line ?? [])
  const lines = new Set<DiffLine>()
  if (selection?.start.file === file && selection.end.file === file) {
    const { start, end, side } = selection
    for (let item = start.item; item < end.item + (end.offset > 0 ? 1 : 0); item++)
      linesAt(item, [side]).forEach((line) => lines.add(line))
  } else if (file.picks.size > 0) {
    for (let item = FIRST_ROW; item < file.itemCount && lines.size < file.picks.size; item++)
      for (const line of linesAt(item, ['left', 'right'])) if (file.picks.has(line.id)) lines.add(line)
  }
  return [...lines]
}

/** A selection would collapse if the row of one of its ends left the page. */
export function holdSelection(viewer: Viewer): void {
  const selection = getSelection()
  const ends = [selection?.anchorNode ?? null, selection?.focusNode ?? null]
  viewer.held.selection = ends.flatMap((node) => spotOf(viewer, node) ?? [])
}

/** Selects all of a file's lines. The browser's own command would take only those that are drawn. */
export async function selectFile(viewer: Viewer, file: ViewedFile): Promise<void> {
  if (!file.loaded || file.itemCount <= FIRST_ROW) return
  const ends = [FIRST_ROW, file.itemCount - 1].map((item) => ({ file, item }))
  await Promise.all(ends.map(({ item }) => file.loaded!.rows.get(item - FIRST_ROW)))
  viewer.held.selection = ends
  flushSync(() => viewer.update())
  const { scroller } = viewer.screen?.parts ?? {}
  const [first, last] = ends.map(({ item }) =>
    scroller?.querySelector(`[data-file="${file.index}"] > [data-item="${item}"]`),
  )
  if (!scroller || !first || !last) return
  scroller.dataset.selecting = 'right'
  getSelection()?.setBaseAndExtent(first, 0, last, last.childNodes.length)
}

import type { KeyboardEvent } from 'react'
import { attempt } from '../../data/notices'
import { isMenuKey, openMenuOf } from '../../ui/menu-key'
import { linesOf } from '../highlight/segments'
import { expandAround, expansionsAt } from '../model/expand'
import { actionsOf, clearPicks, extendPick, pickedLines, rangesOf, togglePick } from '../model/picks'
import { cursorInView, goToOtherEnd, stepChange, stepFile, stepRows, stepToEnd } from '../model/steps'
import { lineAt, type Spot } from '../model/viewed-file'
import type { Viewer } from '../model/viewer'
import { BODY, HEADER, ROW_HEIGHT } from '../scroll/heights'
import { copyLine } from './line-menu'
import { selectFile } from './selection'

const SIDEWAYS_STEP = 80

function fold(viewer: Viewer, { file }: Spot, isFolded: boolean): void {
  if (viewer.showsOneFile) return
  viewer.setFolded([file], isFolded)
  viewer.update()
}

/** With Shift, the lines that the cursor passes are picked. */
function moveRows(viewer: Viewer, rows: number, picks: boolean): void {
  const from = cursorInView(viewer)
  const to = stepRows(viewer, rows)
  if (!picks || !from || to?.file !== from.file || !actionsOf(viewer.props, from.file)) return
  const row = from.file.rowAt(from.item)
  const lines = row ? linesOf(row) : []
  const isUnderWay =
    from.file.picks.size > 0 && lines.every(({ id, kind }) => kind === 'context' || from.file.picks.has(id))
  if (!isUnderWay) togglePick(viewer, from, lines)
  attempt(extendPick(viewer, to))
}

/** Folds at a header. In a split it goes to that side first, and then scrolls. */
function moveSideways(viewer: Viewer, cursor: Spot | null, side: 'left' | 'right'): void {
  if (cursor?.item === HEADER) return fold(viewer, cursor, side === 'left')
  const isOnOtherSide = cursor?.file.rowAt(cursor.item)?.kind === 'pair' && (cursor.side ?? 'right') !== side
  if (isOnOtherSide) viewer.position.moveTo({ ...cursor, side }, null)
  else viewer.screen?.sideways.scrollBy(side === 'left' ? -SIDEWAYS_STEP : SIDEWAYS_STEP)
}

function navigate(viewer: Viewer, { key, shiftKey, altKey }: KeyboardEvent): boolean {
  const page = Math.max(1, Math.floor(viewer.viewport.height / ROW_HEIGHT) - 3)
  const moves: Record<string, (() => unknown) | undefined> = {
    ArrowDown: () => (altKey ? stepChange(viewer, 1) : moveRows(viewer, 1, shiftKey)),
    ArrowUp: () => (altKey ? stepChange(viewer, -1) : moveRows(viewer, -1, shiftKey)),
    PageDown: () => moveRows(viewer, page, shiftKey),
    PageUp: () => moveRows(viewer, -page, shiftKey),
    End: () => stepToEnd(viewer, 1),
    Home: () => stepToEnd(viewer, -1),
    ArrowLeft: () => moveSideways(viewer, cursorInView(viewer), 'left'),
    ArrowRight: () => moveSideways(viewer, cursorInView(viewer), 'right'),
    ']': () => stepChange(viewer, 1),
    '[': () => stepChange(viewer, -1),
    '.': () => stepFile(viewer, 1),
    ',': () => stepFile(viewer, -1),
  }
  attempt(Promise.resolve(moves[key]?.()))
  return key in moves
}

/** Gives a key to the view's actions, for the picked lines or else for the hunk whose header has the cursor. */
function actOnLines(viewer: Viewer, cursor: Spot | null, key: string): boolean {
  const picking = viewer.files.filter((file) => file.picks.size > 0)
  const file = cursor?.file.picks.size || picking.length !== 1 ? cursor?.file : picking[0]
  const row = cursor?.file.rowAt(cursor.item)
  const ranges = file?.picks.size ? rangesOf(file.picks) : row?.kind === 'hunk' ? [row.lines] : []
  if (!file?.loaded || ranges.length === 0) return false
  return actionsOf(viewer.props, file)?.handleKey(key, pickedLines(file.loaded, ranges)) ?? false
}

function actAtCursor(viewer: Viewer, cursor: Spot, { key, shiftKey }: KeyboardEvent): boolean {
  const { file, item } = cursor
  const row = file.rowAt(item)
  const body = file.loaded?.diff.body
  const isPress = key === 'Enter' || key === ' '
  if (isPress && item === HEADER) fold(viewer, cursor, !file.isFolded)
  else if (isPress && item === BODY && body?.kind === 'large' && body.canShow) viewer.change(file, { showLarge: true })
  else if (key === 'x' || key === 'X') expandAround(viewer, cursor, key === 'X')
  else if (isPress && expansionsAt(cursor).length > 0) expandAround(viewer, cursor, shiftKey)
  else if (key === 'm') attempt(goToOtherEnd(viewer, cursor))
  else if (key === ' ' && row && actionsOf(viewer.props, file)) {
    if (shiftKey) attempt(extendPick(viewer, cursor))
    else togglePick(viewer, cursor, linesOf(row))
  } else return false
  return true
}

function handleShortcut(viewer: Viewer, cursor: Spot | null, key: string): boolean {
  const file = cursor?.file ?? viewer.position.current
  if (key === 'a' && file) attempt(selectFile(viewer, file))
  else if (key === 'c' && cursor && lineAt(cursor) && getSelection()?.isCollapsed) attempt(copyLine(cursor))
  else return false
  return true
}

function handle(viewer: Viewer, event: KeyboardEvent): boolean {
  const { key, shiftKey } = event
  const cursor = cursorInView(viewer)
  const at = cursor && lineAt(cursor)
  // On many keyboards a bracket takes AltGr, which Windows reports as Ctrl and Alt.
  if ((event.ctrlKey || event.metaKey) && !event.getModifierState('AltGraph'))
    return handleShortcut(viewer, cursor, key.toLowerCase())
  if (isMenuKey(event)) openMenuOf(event.currentTarget.querySelector('.cursor .diff-line.at-cursor'))
  else if (key === 'Escape' && viewer.files.some((file) => file.picks.size > 0)) clearPicks(viewer, viewer.files)
  else
    return (
      (at && viewer.props.onLineKey?.(shiftKey && key.length > 1 ? `Shift+${key}` : key, at)) ||
      navigate(viewer, event) ||
      (cursor?.item !== HEADER && actOnLines(viewer, cursor, key)) ||
      (cursor !== null && actAtCursor(viewer, cursor, event))
    )
  return true
}

/** The keys of the lines. Those of a button or a field among them are its own. */
export function handleKey(viewer: Viewer, event: KeyboardEvent): void {
  if (event.target === event.currentTarget && handle(viewer, event)) event.preventDefault()
}

import { displayPath } from '../../../shared/util/bytes'
import { api } from '../../data/bridge'
import { wholeLines } from '../model/line-text'
import { movedLine, type MovedLine } from '../model/moves'
import { goToOtherEnd } from '../model/steps'
import { lineAt, type Spot } from '../model/viewed-file'
import type { Viewer } from '../model/viewer'
import type { LineChoice } from '../props'
import { FIRST_ROW } from '../scroll/heights'
import { selectedLines, selectedText, textSelection, type TextSelection } from './selection'

export async function copyLine(spot: Spot): Promise<void> {
  const line = lineAt(spot)?.line
  if (!line) return
  const row = spot.item - FIRST_ROW
  const [whole] = await wholeLines(spot.file.loaded!, row, row + 1, line.kind === 'removed' ? 'left' : 'right')
  await api.copy((whole ?? line).text)
}

export async function copySelection(viewer: Viewer, selection: TextSelection): Promise<void> {
  await api.copy(await selectedText(viewer, selection))
}

/** Such as "src/a.ts:12". */
export function otherEndOf(viewer: Viewer, { other }: MovedLine): string {
  const { path, renamedFrom } = viewer.fileOf(other.file)?.file ?? {}
  const name = (other.line.side === 'old' && renamedFrom) || path
  return `${name ? displayPath(name) : ''}:${other.line.number}`
}

export function lineMenu(viewer: Viewer, spot: Spot): LineChoice[][] {
  const at = lineAt(spot)
  if (!at) return []
  const { file, line, diff } = at
  const selection = textSelection(viewer)
  const path = line.newNumber === null ? (file.renamedFrom ?? file.path) : file.path
  const place = `${displayPath(path)}:${line.newNumber ?? line.oldNumber}`
  const moved = movedLine(viewer.moves.get(file.key), line)
  const lines = selectedLines(viewer, spot)
  const copying: (LineChoice | false | null)[] = [
    { label: 'Copy line', onSelect: () => copyLine(spot) },
    selection && { label: 'Copy selection', onSelect: () => copySelection(viewer, selection) },
    diff.numbers !== 'none' && { label: 'Copy path and line', detail: place, onSelect: () => api.copy(place) },
  ]
  const jump = moved && {
    label: `Go to where it moved ${moved.direction}`,
    detail: otherEndOf(viewer, moved),
    onSelect: () => goToOtherEnd(viewer, spot),
  }
  return [
    copying.filter((choice) => !!choice),
    jump ? [jump] : [],
    ...(viewer.props.lineMenu?.(lines.length > 1 ? { ...at, selection: lines } : at) ?? []),
  ]
}

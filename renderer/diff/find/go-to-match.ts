import type { FindMatch, FindQuery } from '../../../shared/ipc/diff'
import { openLine } from '../model/expand'
import { cursorInView } from '../model/steps'
import { lineAt } from '../model/viewed-file'
import type { Viewer } from '../model/viewer'

/** The first match from the cursor on, or from the top of the view. */
export function nearestMatch(viewer: Viewer, matches: FindMatch[]): number {
  const start = cursorInView(viewer) ?? viewer.viewport.first
  if (!start) return 0
  const line = (lineAt(start) ?? lineAt({ ...start, item: start.item + 1 }))?.line
  const isAhead = ({ file, side, number }: FindMatch) => {
    const index = viewer.fileOf(file)?.index ?? -1
    if (index !== start.file.index) return index > start.file.index
    return number >= ((side === 'old' ? line?.oldNumber : line?.newNumber) ?? line?.newNumber ?? line?.oldNumber ?? 0)
  }
  return Math.max(0, matches.findIndex(isAhead))
}

/** Unfolds its file, opens its line if the match is in a part that is cut off, and scrolls both ways. */
export async function goToMatch(viewer: Viewer, match: FindMatch, query: FindQuery): Promise<void> {
  const file = viewer.fileOf(match.file)
  const spot = file && (await viewer.position.goToLine(file, { side: match.side, number: match.number }))
  const line = spot && lineAt(spot)?.line
  if (!file || !line) return
  const offset = match.offset - (line.omittedBefore ?? 0)
  if (offset < 0 || (line.omitted > 0 && offset + query.text.length > line.text.length)) {
    openLine(viewer, file, line)
    await viewer.load(file)
  }
  viewer.seeksMatch = true
  viewer.update()
}

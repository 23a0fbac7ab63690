import type { DiffLine, LineRange } from '../../../shared/diff/diff'
import { MODE } from '../../../shared/model/entry'
import { linesOf } from '../highlight/segments'
import type { DiffSlots, LineActions, PickedLines } from '../props'
import { FIRST_ROW } from '../scroll/heights'
import { PAGE_SIZE } from './file-rows'
import { digestOf } from './same-place'
import { NO_PICKS, type Loaded, type Spot, type ViewedFile } from './viewed-file'
import type { Viewer } from './viewer'

/** The row where the last pick in each file began, and whether it added lines or took them out. */
const starts = new WeakMap<ViewedFile, { item: number; adds: boolean }>()

/** Undefined where no lines can be picked. */
export function actionsOf(slots: DiffSlots, { file, loaded }: ViewedFile): LineActions | undefined {
  const diff = loaded?.diff
  if (!diff?.comparison || diff.body.kind !== 'text' || diff.text?.conversion) return undefined
  return [diff.from?.mode, diff.to?.mode].includes(MODE.symlink) ? undefined : slots.lineActions?.(file, diff)
}

export function pickedLines(loaded: Loaded, ranges: LineRange[]): PickedLines {
  return { comparison: loaded.diff.comparison!, options: loaded.view.options, digest: digestOf(loaded)!, ranges }
}

export function rangesOf(ids: ReadonlySet<number>): LineRange[] {
  const ranges: LineRange[] = []
  for (const id of [...ids].sort((a, b) => a - b)) {
    if (ranges.at(-1)?.to === id) ranges.at(-1)!.to++
    else ranges.push({ from: id, to: id + 1 })
  }
  return ranges
}

function apply(viewer: Viewer, file: ViewedFile, lines: DiffLine[], adds: boolean): void {
  const ids = new Set(file.picks)
  for (const { id, kind } of lines) if (kind !== 'context') ids[adds ? 'add' : 'delete'](id)
  file.picks = ids
  viewer.update()
}

export function togglePick(viewer: Viewer, { file, item }: Spot, lines: DiffLine[]): void {
  const adds = !lines.every(({ id, kind }) => kind !== 'context' && file.picks.has(id))
  starts.set(file, { item, adds })
  apply(viewer, file, lines, adds)
}

/** Repeats the file's last toggle on every row from that one to this. */
export async function extendPick(viewer: Viewer, { file, item }: Spot): Promise<void> {
  const { loaded } = file
  const start = starts.get(file) ?? { item, adds: true }
  const [first, last] = [Math.min(start.item, item) - FIRST_ROW, Math.max(start.item, item) - FIRST_ROW]
  const lines: DiffLine[] = []
  for (let at = first; loaded && at <= last; at++) {
    const row = (at % PAGE_SIZE !== 0 && loaded.rows.peek(at)) || (await loaded.rows.get(at))
    if (row) lines.push(...linesOf(row))
  }
  starts.set(file, start)
  if (file.loaded === loaded) apply(viewer, file, lines, start.adds)
}

export function clearPicks(viewer: Viewer, files: ViewedFile[]): void {
  for (const file of files) {
    file.picks = NO_PICKS
    starts.delete(file)
  }
  viewer.update()
}

import type { DiffLayout, DiffRow } from '../../../shared/diff/diff'
import type { DiffTarget, FileView } from '../../../shared/ipc/diff'
import { toText, type Bytes } from '../../../shared/util/bytes'
import { baseName } from '../../../shared/util/paths'
import { api } from '../../data/bridge'
import { pause } from '../../data/pause'
import { PagedRows } from '../../data/query/paged-rows'
import { highlight } from '../highlight/client'
import type { Segment } from '../highlight/segments'

export const PAGE_SIZE = 200
/** Rows wait this long for their colours, and are then shown plain until those come. */
const MAX_COLOUR_WAIT_MS = 30

/** The rows of a page share `colours`, whose segments are by line id. */
export type ColouredRow = DiffRow & { colours: { segments?: Map<number, Segment[]> } }

type Args = [DiffTarget, FileView, DiffLayout]
export type FileRows = PagedRows<Args, ColouredRow>

interface Colouring {
  path: Bytes
  /** True while the rows would replace coloured ones, which must not flash. */
  mustWait: () => boolean
  onLateColours: () => void
}

export function fileRows(args: Args, count: number, { path, mustWait, onLateColours }: Colouring): FileRows {
  async function fetch(args: Args, start: number, size: number): Promise<ColouredRow[]> {
    const page = await api.fileDiffRows(...args, start, size)
    const colours: ColouredRow['colours'] = {}
    const colouring = highlight(toText(baseName(path)), page).then((segments) => (colours.segments = segments))
    await (mustWait() ? colouring : Promise.race([colouring, pause(MAX_COLOUR_WAIT_MS)]))
    if (!colours.segments) void colouring.then(onLateColours)
    return page.map((row) => ({ ...row, colours }))
  }
  return new PagedRows({ name: 'fileDiffRows', pageSize: PAGE_SIZE, fetch }, { args, count })
}

/** A row of each page that has some of the rows from `from` up to `to`, and is not in yet. */
export function missingPages(rows: FileRows, from: number, to: number): number[] {
  const missing: number[] = []
  const first = Math.max(0, Math.min(from, rows.count - 1))
  for (let row = first - (first % PAGE_SIZE); row < Math.min(Math.max(to, first + 1), rows.count); row += PAGE_SIZE)
    if (!rows.peek(row)) missing.push(row)
  return missing
}

import { createHash } from 'node:crypto'
import type { Diff, DiffBody, Side } from '../../../shared/diff/diff'
import { FileLines } from '../../../shared/diff/file-lines'
import type { DiffOptions } from '../../../shared/diff/options'
import { parsePatch, type Patch } from '../../../shared/diff/parse'
import { DiffRows } from '../../../shared/diff/rows'
import type { Bytes } from '../../../shared/util/bytes'
import { decodersFor } from './decoding'
import type { FileRules } from './rules'

export interface LoadedDiff {
  diff: Diff
  patch?: Patch
  /** Not expanded. */
  rows?: DiffRows
  /** The sides as Git compared them: at least one, and both if whitespace is ignored. */
  sides?: Partial<Record<Side, FileLines>>
}

/** Of a patch that has a hunk. No line that it shows has a number above `lastShown`. */
export function measurePatch({ hunks, lines }: Patch): { added: number; removed: number; lastShown: number } {
  const last = hunks.at(-1)!
  const count = (kind: string) => lines.reduce((sum, line) => sum + (line.kind === kind ? 1 : 0), 0)
  const lastShown = Math.max(last.oldOffset, last.newOffset) + last.lines.to - last.lines.from
  return { added: count('added'), removed: count('removed'), lastShown }
}

/** Makes a diff from Git's patch of one file. Without the `contents` of a side, it cannot be expanded. */
export function diffFromPatch(
  text: Bytes,
  { from, to }: Pick<Diff, 'from' | 'to'>,
  rules: FileRules,
  options: DiffOptions,
  contents: Partial<Record<Side, Bytes>> = {},
): LoadedDiff {
  const patch = parsePatch(text)
  if (patch.hunks.length === 0) return { diff: { from, to, body: { kind: patch.binary ? 'binary' : 'same' } } }

  const sides: LoadedDiff['sides'] = {}
  for (const side of ['old', 'new'] as const)
    if (contents[side] !== undefined) sides[side] = new FileLines(contents[side])
  // Where whitespace is ignored, Git takes the context from the new side.
  const side = sides.new ? 'new' : 'old'
  const lines = sides[side]
  const decode = decodersFor(rules, options, patch, contents)
  const rows = new DiffRows(patch, { decode, unchanged: lines && { side, lines } })

  const { added, removed, lastShown } = measurePatch(patch)
  const lastOfFile = lines ? lines.count + Math.max(0, side === 'old' ? added - removed : removed - added) : lastShown
  // The file's header is left out, since it depends on how Git was asked.
  const digest = createHash('sha256')
    .update(text.slice(text.search(/(?<=^|\n)@@ /)), 'latin1')
    .digest('hex')
  const body: DiffBody = { kind: 'text', digest, rows: rows.counts, added, removed, digits: String(lastOfFile).length }
  const isOneLine = patch.lines
    .slice(0, 2)
    .some(
      ({ oldNumber, newNumber, terminated, content }) =>
        (oldNumber ?? newNumber) === 1 && !terminated && /\r./s.test(content),
    )
  const remarks = isOneLine && { remarks: ['Its lines end with CR alone, so Git takes the whole file for one line.'] }
  const diff = { from, to, body, text: { encoding: decode.encoding, conversion: null }, ...remarks }
  return { diff, patch, rows, sides }
}

import type { DiffLine } from '../../../shared/diff/diff'
import type { LineAddress } from '../../../shared/diff/options'
import { api } from '../../data/bridge'
import { linesOf } from '../highlight/segments'
import type { Loaded } from './viewed-file'

/** Of the rows in view, every so many are tried as the line to hold on to. */
const STEP = 4
const MAX_TRIES = 12

const isSame = (a: unknown, b: unknown) => JSON.stringify(a) === JSON.stringify(b)

export const digestOf = ({ diff: { body } }: Loaded): string | null => (body.kind === 'text' ? body.digest : null)

/** The repository has changed, and not how the file is shown. */
export const isRefresh = (before: Loaded, after: Loaded): boolean =>
  before.layout === after.layout && isSame(before.view, after.view)

export const hasSameRows = (before: Loaded, after: Loaded): boolean =>
  isRefresh(before, after) && digestOf(before) === digestOf(after) && before.rows.count === after.rows.count

export function addressOf({ oldNumber, newNumber }: DiffLine): LineAddress {
  return newNumber === null ? { side: 'old', number: oldNumber! } : { side: 'new', number: newNumber }
}

/** Staging renumbers the old side, and an edit the new one. A line is named by the side that has stayed. */
function lastingAddress(line: DiffLine, before: Loaded, after: Loaded): LineAddress | null {
  if (line.oldNumber === null && line.newNumber === null) return null
  if (!isRefresh(before, after)) return addressOf(line)
  const side = isSame(before.diff.comparison?.from, after.diff.comparison?.from) ? 'old' : 'new'
  const number = side === 'old' ? line.oldNumber : line.newNumber
  return number === null ? null : { side, number }
}

/** With none of the lines left, the place is that of the next change. */
function shiftOfNextChange(row: number, before: Loaded, after: Loaded): number {
  const [old, now] = [before.diff.changeRows[before.layout], after.diff.changeRows[after.layout]]
  if (old.length === 0 || now.length === 0) return 0
  const next = old.findIndex((start) => start >= row)
  const ordinal = Math.floor(((next < 0 ? old.length - 1 : next) * now.length) / old.length)
  return now[ordinal]! - STEP - row
}

/** How many rows further down the lines from `row` on are in a file's new rows than in its old ones. */
export async function shiftOfRow(row: number, before: Loaded, after: Loaded): Promise<number> {
  if (row < 0 || after.rows.count === 0 || hasSameRows(before, after)) return 0
  const staysAbove = before.layout === after.layout && isSame(before.view.options, after.view.options)
  const isExpansion = staysAbove && before.view.expansion.wholeFile === after.view.expansion.wholeFile
  for (let tries = 0, at = row; tries < MAX_TRIES; tries++, at += isExpansion ? 1 : STEP) {
    const shown = before.rows.peek(at)
    const lines = shown ? linesOf(shown) : []
    const address = lines.map((line) => lastingAddress(line, before, after)).find(Boolean)
    const found = address ? await api.rowOfLine(after.target, after.view, after.layout, address) : -1
    if (found >= 0) return found - at
    // A hunk that is staged leaves its place to the next, and lines that are expanded appear from their row down.
    if (isExpansion && (address || lines.length === 0)) return 0
  }
  return isExpansion ? 0 : shiftOfNextChange(row, before, after)
}

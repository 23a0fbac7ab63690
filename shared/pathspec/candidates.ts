// Most paths can be ruled out far more cheaply than by reading each of them through.
import { ANY_BYTE, type ByteSet } from './byte-set'
import type { PathTable, Range } from './path-table'
import type { Step } from './wildcard'

/** A search for less than this finds too much to be of use. */
const SHORTEST_SOUGHT = 2

let room = new Int32Array()

/** One piece of memory serves every search, since fresh memory for a million paths costs more than the search. */
const roomFor = (count: number) => (room.length < count ? (room = new Int32Array(count)) : room)

/** The runs of bytes that every match has. The last is what it ends with, and may be empty. */
function requiredRuns(steps: readonly Step[]): ByteSet[][] {
  const runs: ByteSet[][] = [[]]
  for (let at = 0; at < steps.length; at++) {
    const step = steps[at]!
    if (step.kind === 'one') runs.at(-1)!.push(step.bytes)
    else runs.push([])
    if (step.kind === 'optional') at += step.length
  }
  return runs
}

/** Empty unless each set has one byte alone. */
function literalOf(run: ByteSet[]): string {
  const isExact = run.every((bytes) => bytes.includes(1) && bytes.indexOf(1) === bytes.lastIndexOf(1))
  return isExact ? run.map((bytes) => String.fromCharCode(bytes.indexOf(1))).join('') : ''
}

/** The paths in which `literal` starts, though it may run on into the next. */
function holding({ text, starts }: PathTable, { from, to }: Range, literal: string): Int32Array {
  const positions = roomFor(to - from)
  const searched = text.slice(0, starts[to])
  let count = 0
  for (let position = from; position < to; position++) {
    const found = searched.indexOf(literal, starts[position])
    if (found < 0) break
    while (starts[position + 1]! <= found) position++
    positions[count++] = position
  }
  return positions.subarray(0, count)
}

/** `ending` has the last byte first. */
function endingIn(table: PathTable, { from, to }: Range, offset: number, ending: ByteSet[]): Int32Array {
  const { text, starts } = table
  const rows = table.lastBytes()
  const lastBytes = rows[0]!
  const wantedLast = ending[0] ?? ANY_BYTE
  const positions = roomFor(to - from)
  let count = 0
  for (let position = from; position < to; position++) {
    positions[count] = position
    count += wantedLast[lastBytes[position]!]!
  }
  const shortest = offset + ending.length
  for (let back = 0; back < ending.length; back++) {
    const wanted = ending[back]!
    const row = rows[back]
    let kept = 0
    for (let at = 0; at < count; at++) {
      const position = (positions[kept] = positions[at]!)
      const end = starts[position + 1]!
      if (back > 0) kept += wanted[row ? row[position]! : text.charCodeAt(end - 1 - back)]!
      else if (end - starts[position]! >= shortest) kept++
    }
    count = kept
  }
  return positions.subarray(0, count)
}

/**
 * The positions in `range` that may match from `offset` on, in order, and whether it is certain that they all do. They
 * hold only until the next call.
 */
export function candidatesFor(steps: readonly Step[], table: PathTable, range: Range, offset: number) {
  const runs = requiredRuns(steps)
  const ending = runs.at(-1)!.toReversed()
  const literal = ending.length === 0 && runs.map(literalOf).find(({ length }) => length >= SHORTEST_SOUGHT)
  if (literal) return { positions: holding(table, range, literal), allMatch: false }
  const [first] = steps
  const allMatch = first?.kind === 'many' && first.bytes === ANY_BYTE && ending.length === steps.length - 1
  return { positions: endingIn(table, range, offset, ending), allMatch }
}

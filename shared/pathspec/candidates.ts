// Rules out most paths cheaply, so that the automaton only has to read the rest.
import { ANY_BYTE, type ByteSet } from './byte-set'
import type { PathTable, Range } from './path-table'
import type { Step } from './wildcard'

/** A shorter literal occurs in too many paths to be worth searching for. */
const MIN_LITERAL_LENGTH = 2

let buffer = new Int32Array()

/** Every search reuses one buffer, because allocating one for a million paths takes longer than the search. */
const bufferFor = (count: number) => (buffer.length < count ? (buffer = new Int32Array(count)) : buffer)

/** The runs of bytes that every match must contain. The last run is the match's ending, and may be empty. */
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

/** The run as a string. Empty unless each of its sets has exactly one byte. */
function literalOf(run: ByteSet[]): string {
  const isExact = run.every((bytes) => bytes.includes(1) && bytes.indexOf(1) === bytes.lastIndexOf(1))
  return isExact ? run.map((bytes) => String.fromCharCode(bytes.indexOf(1))).join('') : ''
}

/** The positions of the paths in which `literal` starts. Paths are joined, so it may run on into the next path. */
function holding({ text, starts }: PathTable, { from, to }: Range, literal: string): Int32Array {
  const positions = bufferFor(to - from)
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

/** The positions of the paths that end in `ending`, which is given last byte first. */
function endingIn(table: PathTable, { from, to }: Range, offset: number, ending: ByteSet[]): Int32Array {
  const { text, starts } = table
  const rows = table.lastBytes()
  const lastBytes = rows[0]!
  const wantedLast = ending[0] ?? ANY_BYTE
  const positions = bufferFor(to - from)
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
 * The positions in `range` that may match from `offset` on, in order, and whether all of them certainly do. The result
 * is valid only until the next call.
 */
export function candidatesFor(steps: readonly Step[], table: PathTable, range: Range, offset: number) {
  const runs = requiredRuns(steps)
  const ending = runs.at(-1)!.toReversed()
  const literal = ending.length === 0 && runs.map(literalOf).find(({ length }) => length >= MIN_LITERAL_LENGTH)
  if (literal) return { positions: holding(table, range, literal), allMatch: false }
  const [first] = steps
  const allMatch = first?.kind === 'many' && first.bytes === ANY_BYTE && ending.length === steps.length - 1
  return { positions: endingIn(table, range, offset, ending), allMatch }
}

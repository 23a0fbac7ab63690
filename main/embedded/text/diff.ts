// A histogram diff, which Git also merges with: the rarest lines that both sides have are matched first, as anchors.
import { diffArrays } from 'diff'

/** Lines `a` up to `aEnd` of the old side become `b` up to `bEnd` of the new. */
export interface Edit {
  a: number
  aEnd: number
  b: number
  bEnd: number
}

const MAX_ANCHOR_OCCURRENCES = 64
const MAX_EDIT_LENGTH = 4000

export const isBinary = (content: string): boolean => content.slice(0, 8000).includes('\0')

/** Each line keeps its newline. The last may have none. */
export const splitLines = (text: string): string[] => text.match(/[^\n]*\n|[^\n]+/g) ?? []

class Side {
  /** A flag for each line, and one extra that is always 0, so that every run of changed lines has an end. */
  readonly changed: Uint8Array

  constructor(readonly lines: number[]) {
    this.changed = new Uint8Array(lines.length + 1)
  }
}

/** The longest common run around the rarest common line. 'too-common' if every common line is too frequent. */
function findAnchor(old: number[], updated: number[], { a, aEnd, b, bEnd }: Edit): Edit | 'too-common' | null {
  const places = new Map<number, number[]>()
  for (let at = a; at < aEnd; at++) (places.get(old[at]!) ?? places.set(old[at]!, []).get(old[at]!)!).push(at)
  let best: Edit | null = null
  let [rarity, hasCommon] = [MAX_ANCHOR_OCCURRENCES + 1, false]
  for (let at = b, next = b + 1; at < bEnd; at = next++) {
    const candidates = places.get(updated[at]!) ?? []
    hasCommon ||= candidates.length > 0
    let covered = -1
    for (const place of candidates.length > rarity ? [] : candidates) {
      if (place < covered) continue
      const run = { a: place, aEnd: place + 1, b: at, bEnd: at + 1 }
      for (; run.a > a && run.b > b && old[run.a - 1] === updated[run.b - 1]; run.a--) run.b--
      for (; run.aEnd < aEnd && run.bEnd < bEnd && old[run.aEnd] === updated[run.bEnd]; run.aEnd++) run.bEnd++
      let count = Infinity
      for (let line = run.a; line < run.aEnd && count > 1; line++)
        count = Math.min(count, places.get(old[line]!)!.length)
      next = Math.max(next, run.bEnd)
      covered = run.aEnd
      if (count < rarity || run.aEnd - run.a > (best ? best.aEnd - best.a : 1)) [best, rarity] = [run, count]
    }
  }
  return hasCommon && rarity > MAX_ANCHOR_OCCURRENCES ? 'too-common' : best
}

function markShortest(old: Side, updated: Side, { a, aEnd, b, bEnd }: Edit): boolean {
  const parts = diffArrays(old.lines.slice(a, aEnd), updated.lines.slice(b, bEnd), { maxEditLength: MAX_EDIT_LENGTH })
  for (const { added, removed, count } of parts ?? []) {
    if (!added) old.changed.fill(removed ? 1 : 0, a, (a += count))
    if (!removed) updated.changed.fill(added ? 1 : 0, b, (b += count))
  }
  return parts !== undefined
}

function markChanges(old: Side, updated: Side): void {
  const regions = [{ a: 0, aEnd: old.lines.length, b: 0, bEnd: updated.lines.length }]
  for (let region = regions.pop(); region; region = regions.pop()) {
    const anchor = findAnchor(old.lines, updated.lines, region)
    if (anchor && anchor !== 'too-common') {
      regions.push({ ...region, aEnd: anchor.a, bEnd: anchor.b }, { ...region, a: anchor.aEnd, b: anchor.bEnd })
    } else if (!anchor || !markShortest(old, updated, region)) {
      old.changed.fill(1, region.a, region.aEnd)
      updated.changed.fill(1, region.b, region.bEnd)
    }
  }
}

/**
 * Where repeated lines allow it, slides each run of changed lines as far down as it goes, or until it lines up with a
 * change on the other side.
 */
function slide({ lines, changed }: Side, other: Side): void {
  // Whether the other side has changes after its first n unchanged lines.
  const faces = [false]
  for (const mark of other.changed.subarray(0, -1)) faces[mark ? faces.length - 1 : faces.length] = mark === 1
  for (let start = 0, unchanged = 0; start < lines.length; start++, unchanged++) {
    if (!changed[start]) continue
    let end = start
    const shift = (by: 1 | -1) => {
      const [leaving, joining] = by > 0 ? [start, end] : [end - 1, start - 1]
      if (lines[leaving] !== lines[joining]) return false
      changed[leaving] = 0
      changed[joining] = 1
      start += by
      end += by
      unchanged += by
      while (changed[start - 1]) start--
      while (changed[end]) end++
      return true
    }
    while (changed[end]) end++
    let facing: number | null = null
    for (let size = 0; size !== end - start;) {
      size = end - start
      while (shift(-1));
      facing = null
      do if (faces[unchanged]) facing = end
      while (shift(1))
    }
    while (facing !== null && end > facing && shift(-1));
    start = end
  }
}

export function diffLines(before: readonly string[], after: readonly string[]): Edit[] {
  const numbers = new Map<string, number>()
  const numbered = (line: string) => numbers.get(line) ?? numbers.set(line, numbers.size).size - 1
  const [old, updated] = [new Side(before.map(numbered)), new Side(after.map(numbered))]
  markChanges(old, updated)
  slide(old, updated)
  slide(updated, old)
  const edits: Edit[] = []
  for (let a = 0, b = 0; a < before.length || b < after.length; a++, b++) {
    const from = { a, b }
    while (old.changed[a]) a++
    while (updated.changed[b]) b++
    if (a > from.a || b > from.b) edits.push({ ...from, aEnd: a, bEnd: b })
  }
  return edits
}

// Grows a block in both directions from a removed line and an added line that are equal.
import { LineIndex, MIN_LETTERS, type Line, type Sides } from './lines'

/** The most lines in a row that may be changed, inserted or dropped inside a block. */
const MAX_GAP = 8
/** The most changed lines at either end of a block. */
const MAX_EDITS_AT_END = 3
/** The search for a longer block ends after so many lines that did not raise its score. */
const MAX_LINES_TRIED = 24
const MAX_WORTH = 20
const MIN_SIMILARITY = 0.6
const MAX_COMPARED_LENGTH = 200

/** A line of each side, or of one if it was dropped or inserted. */
export type Pair = readonly [Line | null, Line | null]

const worthOf = ({ letters }: Line) => 1 + Math.min(letters, MAX_WORTH)

const pairCounts = new Uint8Array(2 ** 14)

/** From 0 to 1: the share of pairs of neighbouring characters that both lines have. */
function similarity(one: Line, other: Line): number {
  if (one.id === other.id) return 1
  const [a, b] = [one.text.trim().slice(0, MAX_COMPARED_LENGTH), other.text.trim().slice(0, MAX_COMPARED_LENGTH)]
  const pairAt = (text: string, at: number) =>
    ((text.charCodeAt(at - 1) << 7) ^ text.charCodeAt(at)) % pairCounts.length
  let shared = 0
  for (let at = 1; at < a.length; at++) pairCounts[pairAt(a, at)]!++
  for (let at = 1; at < b.length; at++) {
    if (pairCounts[pairAt(b, at)] === 0) continue
    pairCounts[pairAt(b, at)]!--
    shared++
  }
  for (let at = 1; at < a.length; at++) pairCounts[pairAt(a, at)] = 0
  return shared === 0 ? 0 : (2 * shared) / (a.length + b.length - 2)
}

/** Pairs the few lines between two equal ones, so that the pairs are as similar as they can be. */
function align(olds: Line[], news: Line[]): Pair[] {
  type Way = { total: number; pairs: Pair[] }
  const after = ({ total, pairs }: Way, pair: Pair, gain = 0): Way => ({ total: total + gain, pairs: [...pairs, pair] })
  let row: Way[] = [{ total: 0, pairs: [] }]
  for (const added of news) row.push(after(row.at(-1)!, [null, added]))
  for (const removed of olds) {
    const above = row
    row = [after(above[0]!, [removed, null])]
    for (const [at, added] of news.entries()) {
      // Even unlike lines are paired if nothing better is at stake, since one has taken the other's place.
      const gain =
        removed.isChanged && added.isChanged ? similarity(removed, added) + 0.01 : removed.id === added.id ? 1 : -1
      const [paired, dropped, inserted] = [above[at]!, above[at + 1]!, row[at]!]
      if (paired.total + gain >= Math.max(dropped.total, inserted.total))
        row.push(after(paired, [removed, added], gain))
      else row.push(dropped.total >= inserted.total ? after(dropped, [removed, null]) : after(inserted, [null, added]))
    }
  }
  return row.at(-1)!.pairs
}

function scoreOf([removed, added]: Pair): number {
  if (!removed || !added) return -worthOf((removed ?? added)!) / 2
  if (!removed.isChanged || !added.isChanged) return removed.isChanged || added.isChanged ? 1 : 0
  if (removed.id === added.id) return worthOf(removed)
  return similarity(removed, added) >= MIN_SIMILARITY ? 1 : -Math.max(worthOf(removed), worthOf(added)) / 2
}

export class Grower {
  readonly removed: LineIndex
  readonly added: LineIndex

  constructor(private readonly sides: Sides) {
    this.removed = new LineIndex(sides.old, sides.idCount)
    this.added = new LineIndex(sides.new, sides.idCount)
  }

  /** The block around these positions of the two sides, and how many of the new side's lines follow `newAt` in it. */
  grow(oldAt: number, newAt: number): { pairs: Pair[]; ahead: number } {
    const [before, after] = [this.extend(oldAt, newAt, -1), this.extend(oldAt, newAt, 1)]
    const pairs = before.reverse().concat([[this.sides.old[oldAt]!, this.sides.new[newAt]!]], after)
    return { pairs, ahead: after.reduce((sum, [, added]) => sum + (added ? 1 : 0), 0) }
  }

  /** The pairs beyond these positions, up to where the score is highest. */
  private extend(oldAt: number, newAt: number, direction: 1 | -1): Pair[] {
    const pairs: Pair[] = []
    let [score, best, kept, edits] = [0, 0, 0, 0]
    while (pairs.length - kept < MAX_LINES_TRIED) {
      const step = this.nextStep(oldAt, newAt, direction)
      const last = step.at(-1)
      edits = last?.[0]?.id === last?.[1]?.id ? 0 : edits + 1
      if (!last || edits > MAX_EDITS_AT_END) break
      for (const pair of step) {
        if (pair[0]) oldAt += direction
        if (pair[1]) newAt += direction
        pairs.push(pair)
        if ((score += scoreOf(pair)) > best) [best, kept] = [score, pairs.length]
      }
    }
    pairs.length = kept
    return pairs
  }

  /** The pairs up to the next equal lines, or else one pair of similar lines, or else none. */
  private nextStep(oldAt: number, newAt: number, direction: 1 | -1): Pair[] {
    const ahead = (lines: Line[], at: number, max: number) => {
      const found: Line[] = []
      for (let line = lines[at + direction]; found.length < max; line = lines[at + direction * (found.length + 1)]) {
        if (!line || line.isTaken || line.run !== lines[at]!.run) break
        found.push(line)
      }
      return found
    }
    const [[removed], [added]] = [ahead(this.sides.old, oldAt, 1), ahead(this.sides.new, newAt, 1)]
    if (!removed || !added) return []
    if (removed.id === added.id) return [[removed, added]]

    const [olds, news] = [ahead(this.sides.old, oldAt, MAX_GAP + 1), ahead(this.sides.new, newAt, MAX_GAP + 1)]
    const gap = nearestEqual(olds, news, MIN_LETTERS) ?? nearestEqual(olds, news, 0)
    if (gap) {
      const [dropped, inserted] = [olds.slice(0, gap[0]), news.slice(0, gap[1])]
      // Lines that have moved to another place are a block of their own.
      const movedAway = Math.max(
        dropped.filter((line) => isRareIn(this.added, line)).length,
        inserted.filter((line) => isRareIn(this.removed, line)).length,
      )
      if (movedAway < 2) return [...align(dropped, inserted), [olds[gap[0]]!, news[gap[1]]!]]
    }
    const belongsElsewhere = isRareIn(this.added, removed) || isRareIn(this.removed, added)
    const isEdit = removed.isChanged && added.isChanged && similarity(removed, added) >= MIN_SIMILARITY
    return isEdit && !belongsElsewhere ? [[removed, added]] : []
  }
}

/** True if the other side has this line, and so seldom that it is likely to be the same one. */
function isRareIn(other: LineIndex, { id, letters, isChanged }: Line): boolean {
  return isChanged && letters >= 2 * MIN_LETTERS && other.count(id) === 1
}

/** How many lines of each side come before the nearest two equal ones. */
function nearestEqual(olds: Line[], news: Line[], minLetters: number): [number, number] | null {
  let nearest: [number, number] | null = null
  for (const [dropped, { id, letters }] of olds.entries()) {
    const inserted = letters < minLetters ? -1 : news.findIndex((line) => line.id === id)
    if (inserted >= 0 && (!nearest || dropped + inserted < nearest[0] + nearest[1])) nearest = [dropped, inserted]
  }
  return nearest
}

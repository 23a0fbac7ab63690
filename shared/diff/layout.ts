// Decides which rows a diff has, and in which order. rows.ts gives them their text.
import type { DiffLayout, LineRange, Side } from './diff'
import type { DiffExpansion } from './options'
import { blocksOf, type Hunk, type Patch } from './parse'

/** A line's id, the ids of a split row's two lines, a hunk's header, or lines that are not shown. */
export type Slot = number | [number | null, number | null] | { hunk: Hunk | null; hidden?: LineRange }

/** Unchanged lines outside the hunks, by their old numbers. Adding `shift` gives their new numbers. */
export interface Gap extends LineRange {
  shift: number
}

export interface Layout {
  slots: Record<DiffLayout, Slot[]>
  changeRows: Record<DiffLayout, number[]>
  /** For each line of the patch, the id of the line that it is paired with, or -1. */
  counterparts: Int32Array
}

/** The gap above each hunk, and then the one below the last. `side` has `lineCount` lines. */
export function gapsOf({ hunks, lines }: Patch, side: Side, lineCount: number): Gap[] {
  const gaps: Gap[] = []
  let [oldEnd, newEnd] = [0, 0]
  for (const { oldOffset, newOffset, lines: ids } of hunks) {
    gaps.push({ from: oldEnd + 1, to: oldOffset + 1, shift: newEnd - oldEnd })
    ;[oldEnd, newEnd] = [oldOffset, newOffset]
    for (let id = ids.from; id < ids.to; id++) {
      oldEnd = lines[id]!.oldNumber ?? oldEnd
      newEnd = lines[id]!.newNumber ?? newEnd
    }
  }
  const shift = newEnd - oldEnd
  return [...gaps, { from: oldEnd + 1, to: lineCount + 1 - (side === 'new' ? shift : 0), shift }]
}

/** Without `gaps`, the unchanged lines are not known: nothing expands, and every hunk keeps its header. */
export function layOut(patch: Patch, gaps: Gap[] | null, expansion: DiffExpansion): Layout {
  const [unified, split]: [Slot[], Slot[]] = [[], []]
  const changeRows: Layout['changeRows'] = { unified: [], split: [] }
  const counterparts = new Int32Array(patch.lines.length).fill(-1)
  const wanted = expansion.wholeFile
    ? [{ from: 1, to: Infinity }]
    : expansion.context.toSorted((a, b) => a.from - b.from)

  const push = (slot: Slot) => {
    unified.push(slot)
    split.push(slot)
  }

  /** Adds the wanted lines of a gap. Returns the lines at its end that stay hidden. */
  function expand(gap: Gap): LineRange | undefined {
    let next = gap.from
    for (const range of wanted) {
      const [from, to] = [Math.max(range.from, next), Math.min(range.to, gap.to)]
      if (from >= to) continue
      if (from > next) push({ hunk: null, hidden: { from: next, to: from } })
      for (next = from; next < to; next++) push(-next)
    }
    return next < gap.to ? { from: next, to: gap.to } : undefined
  }

  function addChange(removed: number[], added: number[]): void {
    changeRows.unified.push(unified.length)
    changeRows.split.push(split.length)
    // A mailed patch may have its removed and added lines in any order.
    const first = Math.min(removed[0] ?? Infinity, added[0] ?? Infinity)
    for (let at = 0; at < removed.length + added.length; at++) unified.push(first + at)
    for (let at = 0; at < Math.max(removed.length, added.length); at++) {
      const [left = null, right = null] = [removed[at], added[at]]
      split.push([left, right])
      if (left === null || right === null) continue
      counterparts[left] = right
      counterparts[right] = left
    }
  }

  patch.hunks.forEach((hunk, at) => {
    const hidden = gaps ? expand(gaps[at]!) : undefined
    if (hidden) push({ hunk, hidden })
    else if (hunk.header !== '' && (!gaps || expansion.keepsHunkHeaders)) push({ hunk })
    for (const block of blocksOf(patch, hunk.lines)) {
      if ('context' in block) push(block.context)
      else addChange(block.removed, block.added)
    }
  })
  const hidden = gaps && expand(gaps.at(-1)!)
  if (hidden) push({ hunk: null, hidden })
  return { slots: { unified, split }, changeRows, counterparts }
}

import { asBytes, visible, type Bytes } from '../util/bytes'
import { MAX_DIFF_LINES } from '../util/limits'
import type { DiffLayout, DiffLine, DiffRow, Side } from './diff'
import { UTF_8_MARK, lenientDecoder, type Decode } from './encodings'
import type { FileLines } from './file-lines'
import { gapsOf, layOut, type Gap, type Layout, type Slot } from './layout'
import { MAX_LINE_LENGTH, cutLine } from './long-lines'
import { NOT_EXPANDED, type DiffExpansion, type LineAddress } from './options'
import type { Patch, PatchLine } from './parse'

/** The window asks for one expansion at a time, while a search may ask for another. */
const EXPANSIONS_KEPT = 2

export interface Decoders extends Record<Side, Decode> {
  /** A byte-order mark at the start of the file is no part of the change, so it is not shown. */
  hidesMark: boolean
}

export interface DiffText {
  decode?: Decoders
  /** All lines of one side. Without them, nothing expands. */
  unchanged?: { side: Side; lines: FileLines }
}

export type ShownLine = Pick<DiffLine, 'id' | 'kind' | 'oldNumber' | 'newNumber' | 'text'>

const lenient = lenientDecoder()
const UNKNOWN_ENCODING: Decoders = { old: lenient, new: lenient, hidesMark: false }

/** A patch laid out as rows. Only the rows that are asked for are decoded. */
export class DiffRows {
  private readonly gaps: Gap[] | null
  private readonly layout: Layout
  private readonly openLines: ReadonlySet<number>
  private readonly expansions = new Map<string, DiffRows>()

  constructor(
    private readonly patch: Patch,
    private readonly text: DiffText = {},
    private readonly expansion: DiffExpansion = NOT_EXPANDED,
  ) {
    const { unchanged } = text
    const expands = unchanged && unchanged.lines.count <= MAX_DIFF_LINES
    this.gaps = expands ? gapsOf(patch, unchanged.side, unchanged.lines.count) : null
    this.layout = layOut(patch, this.gaps, expansion)
    this.openLines = new Set(expansion.openLines)
  }

  expanded(expansion: DiffExpansion): DiffRows {
    const key = JSON.stringify(expansion)
    if (key === JSON.stringify(this.expansion)) return this
    const rows = this.expansions.get(key) ?? new DiffRows(this.patch, this.text, expansion)
    this.expansions.delete(key)
    this.expansions.set(key, rows)
    if (this.expansions.size > EXPANSIONS_KEPT) this.expansions.delete(this.expansions.keys().next().value!)
    return rows
  }

  get canExpand(): boolean {
    return this.gaps !== null
  }

  get counts(): Record<DiffLayout, number> {
    return { unified: this.layout.slots.unified.length, split: this.layout.slots.split.length }
  }

  /** The first row of each run of changed lines. */
  get changeRows(): Record<DiffLayout, number[]> {
    return this.layout.changeRows
  }

  slice(layout: DiffLayout, start: number, count: number): DiffRow[] {
    return this.layout.slots[layout].slice(start, start + count).map((slot) => this.row(layout, slot))
  }

  /** -1 if the line is not shown. */
  rowOfLine(layout: DiffLayout, { side, number }: LineAddress): number {
    const field = side === 'old' ? 'oldNumber' : 'newNumber'
    const isIt = (id: number | null) =>
      id !== null && (id >= 0 ? this.patch.lines[id]![field] : side === 'old' ? -id : this.newNumber(-id)) === number
    return this.layout.slots[layout].findIndex((slot) =>
      typeof slot === 'number' ? isIt(slot) : Array.isArray(slot) && slot.some(isIt),
    )
  }

  /** In the order of the unified layout, and not cut. */
  *shownLines(): Generator<ShownLine> {
    for (const id of this.layout.slots.unified) {
      if (typeof id !== 'number') continue
      const line = this.source(id)
      yield { id, kind: line.kind, oldNumber: line.oldNumber, newNumber: line.newNumber, text: this.decoded(line) }
    }
  }

  private row(layout: DiffLayout, slot: Slot): DiffRow {
    if (typeof slot === 'number') {
      const line = this.line(slot)
      return layout === 'unified' ? { kind: 'line', line } : { kind: 'pair', left: line, right: line }
    }
    if (Array.isArray(slot)) {
      const [left = null, right = null] = slot.map((id) => (id === null ? null : this.line(id)))
      return { kind: 'pair', left, right }
    }
    const { hunk, hidden } = slot
    if (!hunk) return { kind: 'gap', hidden: hidden! }
    const heading = this.decoded({ content: hunk.heading, oldNumber: 1, newNumber: null }).slice(0, MAX_LINE_LENGTH)
    return { kind: 'hunk', header: hunk.header, heading, lines: hunk.lines, ...(hidden && { hidden }) }
  }

  private newNumber(oldNumber: number): number {
    const gaps = this.gaps!
    let [low, high] = [0, gaps.length - 1]
    while (low < high) {
      const middle = (low + high) >> 1
      if (oldNumber < gaps[middle]!.to) high = middle
      else low = middle + 1
    }
    return oldNumber + gaps[low]!.shift
  }

  /** A line outside the hunks has its old number, negated, as its id. */
  private source(id: number): PatchLine {
    if (id >= 0) return this.patch.lines[id]!
    const { side, lines } = this.text.unchanged!
    const [oldNumber, newNumber] = [-id, this.newNumber(-id)]
    const { content, terminated } = lines.line(side === 'old' ? oldNumber : newNumber)
    return { kind: 'context', oldNumber, newNumber, content, terminated }
  }

  private decoded({ content, oldNumber, newNumber }: Pick<PatchLine, 'content' | 'oldNumber' | 'newNumber'>): string {
    const decode = this.text.decode ?? UNKNOWN_ENCODING
    const hasMark = decode.hidesMark && (newNumber ?? oldNumber) === 1 && content.startsWith(UTF_8_MARK)
    const bare: Bytes = asBytes(content.slice(hasMark ? UTF_8_MARK.length : 0, content.endsWith('\r') ? -1 : undefined))
    return visible(decode[newNumber === null ? 'old' : 'new'](bare), '\t')
  }

  /** A line opens with its counterpart, so that the words of the two can still be compared. */
  private isOpen(id: number): boolean {
    const other = this.layout.counterparts[id] ?? -1
    return this.openLines.has(id) || (other >= 0 && this.openLines.has(other))
  }

  private line(id: number): DiffLine {
    const source = this.source(id)
    const { kind, oldNumber, newNumber, content, terminated } = source
    const other = this.patch.lines[this.layout.counterparts[id] ?? -1]
    const [text, otherText, isOpen] = [this.decoded(source), other && this.decoded(other), this.isOpen(id)]
    const line: DiffLine = { id, kind, oldNumber, newNumber, ...cutLine(text, otherText, isOpen) }
    if (otherText !== undefined) line.counterpart = cutLine(otherText, text, isOpen).text
    if (!terminated) line.ending = 'none'
    else if (other?.terminated && content.endsWith('\r') && !other.content.endsWith('\r')) line.ending = 'crlf'
    return line
  }
}

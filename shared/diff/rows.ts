import { asBytes, hasStrayBytes, toText, visible, type Bytes } from '../util/bytes'
import type { DiffLayout, DiffLine, DiffRow } from './diff'
import { blocksOf, type Hunk, type Patch } from './parse'

const MAX_LINE_LENGTH = 2000
const NONE = -1

/** A line that is not UTF-8 is most often Latin-1, and `Bytes` already reads as Latin-1. */
function decode(content: Bytes): string {
  const text = toText(content)
  return visible(hasStrayBytes(text) ? content : text, '\t')
}

function displayed(content: Bytes): { text: string; omitted: number } {
  const whole = content.replace(/\r$/, '')
  let end = Math.min(whole.length, MAX_LINE_LENGTH)
  while (end < whole.length && end > MAX_LINE_LENGTH - 4 && (whole.charCodeAt(end) & 0xc0) === 0x80) end--
  return { text: decode(asBytes(whole.slice(0, end))), omitted: whole.length - end }
}

/** A patch laid out as rows. Only the rows that are asked for are decoded. */
export class DiffRows {
  private readonly layouts: Record<DiffLayout, (Hunk | number | [number, number])[]> = { unified: [], split: [] }
  private readonly counterparts: Int32Array

  constructor(private readonly patch: Patch) {
    const { unified, split } = this.layouts
    this.counterparts = new Int32Array(patch.lines.length).fill(NONE)
    for (const hunk of patch.hunks) {
      unified.push(hunk)
      split.push(hunk)
      for (let id = hunk.lines.from; id < hunk.lines.to; id++) unified.push(id)
      for (const block of blocksOf(patch, hunk.lines)) {
        if ('context' in block) split.push([block.context, block.context])
        else this.pair(block.removed, block.added)
      }
    }
  }

  get counts(): Record<DiffLayout, number> {
    return { unified: this.layouts.unified.length, split: this.layouts.split.length }
  }

  slice(layout: DiffLayout, start: number, count: number): DiffRow[] {
    return this.layouts[layout].slice(start, start + count).map((row): DiffRow => {
      if (typeof row === 'number') return { kind: 'line', line: this.line(row)! }
      if (Array.isArray(row)) return { kind: 'pair', left: this.line(row[0]), right: this.line(row[1]) }
      return { kind: 'hunk', header: row.header, heading: displayed(row.heading).text, lines: row.lines }
    })
  }

  private pair(removed: number[], added: number[]): void {
    for (let at = 0; at < Math.max(removed.length, added.length); at++) {
      const [left = NONE, right = NONE] = [removed[at], added[at]]
      this.layouts.split.push([left, right])
      if (left === NONE || right === NONE) continue
      this.counterparts[left] = right
      this.counterparts[right] = left
    }
  }

  private line(id: number): DiffLine | null {
    if (id === NONE) return null
    const { kind, oldNumber, newNumber, content, terminated } = this.patch.lines[id]!
    const line: DiffLine = { id, kind, oldNumber, newNumber, ...displayed(content) }
    const other = this.patch.lines[this.counterparts[id]!]
    if (other) line.counterpart = displayed(other.content).text
    if (!terminated) line.ending = 'none'
    else if (other?.terminated && content.endsWith('\r') && !other.content.endsWith('\r')) line.ending = 'crlf'
    return line
  }
}

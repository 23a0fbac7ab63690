// The lines of a diff that a moved block can be made of.
import type { DiffLine } from '../../../../shared/diff/diff'

export type TextLine = Pick<DiffLine, 'kind' | 'oldNumber' | 'newNumber' | 'text'>

/** With fewer letters and digits than this, a line says nothing about where it came from. */
export const MIN_LETTERS = 3
/** So many unchanged lines in a row are no coincidence, whatever they say. */
const MANY_UNCHANGED = 4

export interface Line {
  file: string
  number: number
  text: string
  /** The same for lines that differ only in the space around them. */
  id: number
  /** How many letters and digits it has. */
  letters: number
  /** False for a line that Git left unchanged, but maybe by coincidence, such as a brace. A block can go on past it. */
  isChanged: boolean
  /** Changes of the same region have nothing between them that surely stayed in its place. */
  region: number
  /** A block lies within one run. */
  run: number
  isTaken: boolean
}

function countLetters(text: string): number {
  let count = 0
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at)
    const lower = code | 0x20
    if (code > 0x7f || (lower >= 0x61 && lower <= 0x7a) || (code >= 0x30 && code <= 0x39)) count++
  }
  return count
}

/** Collects the old and the new side of several files. */
export class Sides {
  readonly old: Line[] = []
  readonly new: Line[] = []
  private readonly ids = new Map<string, number>()
  private region = 0
  private run = 0

  get idCount(): number {
    return this.ids.size
  }

  /** Yields now and then, so that the caller can pause. */
  *add(file: string, source: Iterable<TextLine>): Generator<void> {
    const lines: { line: TextLine; id: number | undefined }[] = []
    const changed = { removed: new Set<number>(), added: new Set<number>() }
    for (const line of source) {
      const id = line.kind === 'context' ? undefined : this.idOf(line.text)
      if (line.kind !== 'context') changed[line.kind].add(id!)
      if (lines.push({ line, id }) % 1000 === 0) yield
    }
    // When a block is re-indented, Git may pair a line of it with an equal line from another depth.
    const mayBeCoincidence = (text: string) => {
      const id = this.ids.get(text.trim()) ?? -1
      return changed.removed.has(id) && changed.added.has(id)
    }

    this.endRegion()
    let [lastOld, lastNew, unchanged] = [0, 0, 0]
    for (const [at, { line, id }] of lines.entries()) {
      const { kind, oldNumber, newNumber, text } = line
      const hidden = oldNumber === null ? newNumber! - lastNew - 1 : oldNumber - lastOld - 1
      if (hidden > 0) {
        this.run++
        if ((unchanged += hidden) >= MANY_UNCHANGED) this.endRegion()
      }
      lastOld = oldNumber ?? lastOld + hidden
      lastNew = newNumber ?? lastNew + hidden
      unchanged = kind === 'context' ? unchanged + 1 : 0

      const [letters, isChanged] = [countLetters(text), kind !== 'context']
      if (!isChanged && letters >= MIN_LETTERS && !mayBeCoincidence(text)) this.endRegion()
      else {
        const { region, run } = this
        const place = (side: Line[], number: number) =>
          side.push({ file, number, text, id: id ?? this.idOf(text), letters, isChanged, region, run, isTaken: false })
        if (oldNumber !== null) place(this.old, oldNumber)
        if (newNumber !== null) place(this.new, newNumber)
      }
      if (at % 1000 === 999) yield
    }
  }

  private endRegion(): void {
    this.region++
    this.run++
  }

  private idOf(text: string): number {
    const trimmed = text.trim()
    return this.ids.get(trimmed) ?? this.ids.set(trimmed, this.ids.size).size - 1
  }
}

/** Finds the changed lines of one side by their text. */
export class LineIndex {
  /** The lines' positions, grouped by id. `starts` has the beginning of each group. */
  private readonly positions: Int32Array
  private readonly starts: Int32Array
  /** For a place in `positions` whose line is taken, a later place to go on from. */
  private readonly skips: Int32Array

  constructor(
    private readonly lines: readonly Line[],
    idCount: number,
  ) {
    const starts = (this.starts = new Int32Array(idCount + 1))
    for (const { id, isChanged } of lines) if (isChanged) starts[id + 1]!++
    for (let id = 0; id < idCount; id++) starts[id + 1]! += starts[id]!
    const next = starts.slice()
    this.positions = new Int32Array(starts[idCount]!)
    lines.forEach(({ id, isChanged }, at) => isChanged && (this.positions[next[id]!++] = at))
    this.skips = this.positions.map((_, at) => at + 1)
  }

  count(id: number): number {
    return this.starts[id + 1]! - this.starts[id]!
  }

  /** The first `max` lines with this id that are not taken, in the regions from `first` to `last`. */
  free(id: number, [first, last]: readonly [number, number], max: number): number[] {
    const [end, found] = [this.starts[id + 1]!, [] as number[]]
    let low = this.starts[id]!
    for (let high = end; low < high;) {
      const middle = (low + high) >>> 1
      if (this.lineAt(middle).region < first) low = middle + 1
      else high = middle
    }
    for (let at = this.skipTaken(low, end); at < end && found.length < max; at = this.skipTaken(at + 1, end)) {
      if (this.lineAt(at).region > last) break
      found.push(this.positions[at]!)
    }
    return found
  }

  private lineAt(place: number): Line {
    return this.lines[this.positions[place]!]!
  }

  /** Shortens the way for the next search, which keeps many equal lines from taking quadratic time. */
  private skipTaken(from: number, end: number): number {
    let free = from
    while (free < end && this.lineAt(free).isTaken) free = this.skips[free]!
    for (let at = from; at < free;) {
      const next = this.skips[at]!
      this.skips[at] = free
      at = next
    }
    return free
  }
}

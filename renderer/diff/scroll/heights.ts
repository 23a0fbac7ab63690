/** A file is a list of items: its header, then what it has besides lines, then its rows. */
export const HEADER = 0
export const BODY = 1
export const FIRST_ROW = 2

export const ROW_HEIGHT = 20
const HEADER_HEIGHT = 31
const CHUNK = 256

const expected = (item: number) => (item === HEADER ? HEADER_HEIGHT : item === BODY ? 0 : ROW_HEIGHT)

/** The heights of one file's items. Only those that differ from the expected are kept, so a long file costs nothing. */
export class Heights {
  private readonly extra = new Map<number, number>()
  private readonly extraOfChunk = new Map<number, number>()

  of(item: number): number {
    return expected(item) + (this.extra.get(item) ?? 0)
  }

  /** True if that is news. */
  set(item: number, height: number): boolean {
    const growth = height - this.of(item)
    if (Math.abs(growth) < 0.1) return false
    const chunk = Math.floor(item / CHUNK)
    this.extra.set(item, height - expected(item))
    this.extraOfChunk.set(chunk, (this.extraOfChunk.get(chunk) ?? 0) + growth)
    return true
  }

  /** The height of all the items before this one. */
  offsetOf(item: number): number {
    let offset = item === HEADER ? 0 : HEADER_HEIGHT + Math.max(0, item - FIRST_ROW) * ROW_HEIGHT
    if (this.extra.size === 0) return offset
    const own = Math.floor(item / CHUNK)
    for (const [chunk, extra] of this.extraOfChunk) if (chunk < own) offset += extra
    for (let before = own * CHUNK; before < item; before++) offset += this.extra.get(before) ?? 0
    return offset
  }

  forgetRows(): void {
    for (const item of this.extra.keys()) if (item >= FIRST_ROW) this.set(item, ROW_HEIGHT)
  }
}

/** The last of `count` things that starts at or before `offset`, or else the first. */
export function indexAt(offset: number, count: number, startOf: (index: number) => number): number {
  let [low, high] = [0, count - 1]
  while (low < high) {
    const middle = Math.ceil((low + high) / 2)
    if (startOf(middle) <= offset) low = middle
    else high = middle - 1
  }
  return low
}

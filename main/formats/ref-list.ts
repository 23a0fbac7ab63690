// Refs as one text, a line "<value> <full name>" for each, in the order of their names. Finding one, changing a few and
// comparing two lists cost almost nothing however many there are, while a map of 20,000 takes as long to build as Git
// takes to run.
import { asBytes, toBytes, toText, type Bytes } from '../../shared/util/bytes'

const COMPARED_AT_ONCE = 4096

const nameAt = (text: string, line: number) => text.slice(text.indexOf(' ', line) + 1, text.indexOf('\n', line))
const valueAt = (text: string, line: number) => text.slice(line, text.indexOf(' ', line))
const lineAfter = (text: string, line: number) => text.indexOf('\n', line) + 1
const lineAround = (text: string, at: number) => (at === 0 ? 0 : text.lastIndexOf('\n', at - 1) + 1)

/** The first line from `low` on whose name is not before `name`. */
function search(text: string, name: string, low = 0): number {
  let high = text.length
  while (low < high) {
    const line = lineAround(text, (low + high) >> 1)
    if (nameAt(text, line) < name) low = lineAfter(text, line)
    else high = line
  }
  return low
}

export type Ref = [name: string, value: string]

/** A value is an object's id, or the ref that a symbolic one points to. */
export class RefList {
  static readonly EMPTY = new RefList('')

  /** `text` must be in order. */
  constructor(readonly text: string) {}

  static of(refs: Iterable<Ref>): RefList {
    const sorted = [...refs].sort(([a], [b]) => (a < b ? -1 : 1))
    return new RefList(sorted.map(([name, value]) => `${value} ${name}\n`).join(''))
  }

  get(name: string): string | undefined {
    const line = search(this.text, name)
    return line < this.text.length && nameAt(this.text, line) === name ? valueAt(this.text, line) : undefined
  }

  has(name: string): boolean {
    return this.get(name) !== undefined
  }

  forEach(visit: (value: string, name: string) => void): void {
    const { text } = this
    for (let line = 0; line < text.length; line = lineAfter(text, line)) visit(valueAt(text, line), nameAt(text, line))
  }

  entries(): Ref[] {
    const refs: Ref[] = []
    this.forEach((value, name) => refs.push([name, value]))
    return refs
  }

  /** The refs from one name up to, but without, another. Null sets no limit. */
  between(from: string | null, to: string | null): RefList {
    const { text } = this
    return new RefList(text.slice(from === null ? 0 : search(text, from), to === null ? undefined : search(text, to)))
  }

  /** The refs whose line has a match of the pattern, which needs the flags `g` and `m`. */
  matching(pattern: RegExp): Ref[] {
    const { text } = this
    const lines = new Set([...text.matchAll(pattern)].map(({ index }) => lineAround(text, index)))
    lines.delete(text.length)
    return [...lines].map((line) => [nameAt(text, line), valueAt(text, line)])
  }

  without(names: readonly string[]): RefList {
    const { text } = this
    let [kept, next] = ['', 0]
    for (const name of names.toSorted()) {
      const line = search(text, name, next)
      if (line === text.length || nameAt(text, line) !== name) continue
      kept += text.slice(next, line)
      next = lineAfter(text, line)
    }
    return new RefList(kept + text.slice(next))
  }

  /** The refs of both lists. Where both have a name, that of `top` counts. */
  under(top: RefList): RefList {
    const [ours, theirs] = [this.text, top.text]
    let [merged, a, b] = ['', 0, 0]
    while (a < ours.length && b < theirs.length) {
      const [ourName, theirName] = [nameAt(ours, a), nameAt(theirs, b)]
      if (ourName === theirName) a = lineAfter(ours, a)
      else if (ourName < theirName) merged += ours.slice(a, (a = search(ours, theirName, a)))
      else merged += theirs.slice(b, (b = search(theirs, ourName, b)))
    }
    return new RefList(merged + ours.slice(a) + theirs.slice(b))
  }

  /** In order, the names whose values differ, or that only one of the lists has. */
  namesUnlike(other: RefList): string[] {
    const [ours, theirs] = [this.text, other.text]
    const names: string[] = []
    let [a, b] = [0, 0]
    while (a < ours.length || b < theirs.length) {
      const block = ours.slice(a, lineAround(ours, Math.min(a + COMPARED_AT_ONCE, ours.length)))
      if (block !== '' && theirs.startsWith(block, b)) {
        a += block.length
        b += block.length
        continue
      }
      const ourName = a < ours.length ? nameAt(ours, a) : null
      const theirName = b < theirs.length ? nameAt(theirs, b) : null
      const name = ourName !== null && (theirName === null || ourName < theirName) ? ourName : theirName!
      if (ourName !== theirName || valueAt(ours, a) !== valueAt(theirs, b)) names.push(name)
      if (ourName === name) a = lineAfter(ours, a)
      if (theirName === name) b = lineAfter(theirs, b)
    }
    return names
  }
}

const NOT_ASCII = /[\x80-\xff]/

/** From lines as bytes. Decoding can change the order of names that are not ASCII. */
export function decodeRefList(lines: Bytes, { isSorted }: { isSorted: boolean }): RefList {
  if (isSorted && !NOT_ASCII.test(lines)) return new RefList(lines)
  return RefList.of(new RefList(toText(lines)).entries())
}

/** The file `packed-refs`. Its header starts with "#", and the commit of an annotated tag with "^". */
export function parsePackedRefs(file: Bytes): RefList {
  const lines = file.slice(0, file.lastIndexOf('\n') + 1).replace(/^(?![0-9a-f]+ [^ \n])[^\n]*\n/gm, '')
  return decodeRefList(asBytes(lines), { isSorted: /^#.* sorted /.test(file) })
}

/** The header does not claim that tags are followed by their commits, so Git looks those up when it needs them. */
export function formatPackedRefs({ text }: RefList): Bytes {
  const bytes = toBytes(text)
  return asBytes(`# pack-refs with: ${bytes === text ? 'sorted ' : ''}\n${bytes}`)
}

import { asBytes, compareBytes, type Bytes } from '../util/bytes'
import { SLASH } from './byte-set'

export interface Range {
  from: number
  to: number
}

/** Enough for most extensions, with their dot. */
const LAST_BYTES_KEPT = 4

/** Paths concatenated into one string. `starts` has the offset of each, and then the end of the last. */
interface JoinedPaths {
  text: string
  starts: Uint32Array
}

export const areSameSets = (a: ReadonlySet<Bytes>, b: ReadonlySet<Bytes>): boolean =>
  a.size === b.size && [...a].every((path) => b.has(path))

function joined(paths: readonly Bytes[]): JoinedPaths {
  const starts = new Uint32Array(paths.length + 1)
  for (let position = 0; position < paths.length; position++)
    starts[position + 1] = starts[position]! + paths[position]!.length
  return { text: paths.join(''), starts }
}

/** Sorted, distinct paths, packed so that a scan touches each shared prefix once. */
export class PathTable {
  readonly size: number
  /** All the paths, end to end. */
  readonly text: string
  readonly starts: Uint32Array
  readonly longest: number
  private knownPaths: Bytes[] | null = null
  private knownShared: Uint16Array | null = null
  private knownLastBytes: Uint8Array[] | null = null

  /**
   * `paths` must be sorted and distinct. `folders` marks those that are folders on disk but one entry to Git,
   * such as submodules.
   */
  constructor(
    paths: readonly Bytes[] | JoinedPaths,
    readonly folders: ReadonlySet<Bytes> = new Set(),
  ) {
    const { text, starts } = 'text' in paths ? paths : joined(paths)
    this.text = text
    this.starts = starts
    this.size = starts.length - 1
    let longest = 0
    for (let position = 1; position < starts.length; position++)
      longest = Math.max(longest, starts[position]! - starts[position - 1]!)
    this.longest = longest
  }

  /** The paths as an array. Avoid this where possible: a string for each path costs more than the rest of the table. */
  paths(): readonly Bytes[] {
    return (this.knownPaths ??= Array.from({ length: this.size }, (_, position) => this.at(position)))
  }

  equals(other: PathTable): boolean {
    if (other === this) return true
    const { text, starts, size, folders } = other
    if (size !== this.size || text !== this.text || !areSameSets(folders, this.folders)) return false
    for (let position = 0; position < size; position++) if (starts[position] !== this.starts[position]) return false
    return true
  }

  /**
   * How many leading bytes each path shares with the one before. Built on first use, so that the first list does not
   * wait for it.
   */
  shared(): Uint16Array {
    if (this.knownShared) return this.knownShared
    const { text, starts, size } = this
    const counts = new Uint16Array(size)
    for (let position = 1; position < size; position++) {
      const before = starts[position - 1]!
      const start = starts[position]!
      const limit = Math.min(starts[position + 1]! - start, start - before, 0xffff)
      let count = 0
      while (count < limit && text.charCodeAt(start + count) === text.charCodeAt(before + count)) count++
      counts[position] = count
    }
    return (this.knownShared = counts)
  }

  /**
   * The last byte of each path, then the second to last, and so on. Most patterns rule out most paths by these alone,
   * without reading the whole text. For a path shorter than that, the extra bytes are meaningless.
   */
  lastBytes(): Uint8Array[] {
    if (this.knownLastBytes) return this.knownLastBytes
    const { text, starts, size } = this
    const rows = Array.from({ length: LAST_BYTES_KEPT }, () => new Uint8Array(size))
    for (let position = 0; position < size; position++) {
      const last = starts[position + 1]! - 1
      for (let back = 0; back < LAST_BYTES_KEPT && back <= last; back++)
        rows[back]![position] = text.charCodeAt(last - back)
    }
    return (this.knownLastBytes = rows)
  }

  static of(paths: Iterable<Bytes>, folders?: ReadonlySet<Bytes>): PathTable {
    return new PathTable([...new Set(paths)].sort(compareBytes), folders)
  }

  at(position: number): Bytes {
    return asBytes(this.text.slice(this.starts[position], this.starts[position + 1]))
  }

  pathsAt(positions: readonly number[]): Bytes[] {
    return positions.map((position) => this.at(position))
  }

  isFolder(position: number): boolean {
    return this.folders.size > 0 && this.folders.has(this.at(position))
  }

  /** -1 if the path is absent. */
  positionOf(path: string): number {
    const position = this.firstFrom(path)
    return this.isAt(position, path) ? position : -1
  }

  isAt(position: number, path: string): boolean {
    return position < this.size && this.at(position) === path
  }

  has(path: string): boolean {
    return this.positionOf(path) >= 0
  }

  hasBelow(folder: string): boolean {
    const position = this.firstFrom(`${folder}/`)
    return position < this.size && this.at(position).startsWith(`${folder}/`)
  }

  /** The paths that are also the folder of other paths, as when a file was replaced by a folder. */
  filesThatAreFolders(): Bytes[] {
    const found: Bytes[] = []
    for (let position = 0; position < this.size - 1; position++) {
      const isPrefixOfNext = this.shared()[position + 1] === this.starts[position + 1]! - this.starts[position]!
      if (isPrefixOfNext && this.hasBelow(this.at(position))) found.push(this.at(position))
    }
    return found
  }

  /** The position of the path itself (or -1), and the range of the paths below it. */
  namedBy(path: string): { exact: number; below: Range } {
    const first = this.firstFrom(path)
    const exact = this.isAt(first, path) ? first : -1
    const hasNone = exact >= 0 && !(this.shared()[exact + 1]! >= Math.min(path.length, 0xffff))
    return { exact, below: hasNone ? { from: 0, to: 0 } : this.startingWith(`${path}/`) }
  }

  /** Every folder that holds a path, each with a trailing slash. The top folder is the empty string. */
  allFolders(): Bytes[] {
    const [{ text, starts }, shared] = [this, this.shared()]
    const folders = [asBytes('')]
    // The paths are sorted, so each slash after the prefix shared with the previous path ends a folder not seen before.
    for (let position = 0; position < this.size; position++) {
      const start = starts[position]!
      for (let at = start + shared[position]!, end = starts[position + 1]!; at < end; at++) {
        if (text.charCodeAt(at) === SLASH) folders.push(asBytes(text.slice(start, at + 1)))
      }
    }
    return folders
  }

  startingWith(prefix: string): Range {
    const from = this.firstFrom(prefix)
    if (from === this.size || !this.at(from).startsWith(prefix)) return { from, to: from }
    return { from, to: this.firstFrom(`${prefix}\u0100`) }
  }

  /** The files and folders directly in `folder`, from the root. Folders end with a slash, as `folder` does. */
  *children(folder: Bytes): Generator<Bytes> {
    const { from, to } = this.startingWith(folder)
    for (let position = from; position < to;) {
      const path = this.at(position)
      const slash = path.indexOf('/', folder.length)
      const child = slash < 0 ? path : asBytes(path.slice(0, slash + 1))
      yield child
      position = slash < 0 ? position + 1 : this.startingWith(child).to
    }
  }

  /**
   * The first position from `start` on whose path is not before `path`. Searching nearby first keeps a pass over sorted
   * paths linear.
   */
  nextFrom(path: string, start: number): number {
    let low = start
    let high = start
    for (let stride = 1; high < this.size && this.at(high) < path; stride *= 2) {
      low = high + 1
      high = Math.min(high + stride, this.size)
    }
    return this.firstFrom(path, low, high)
  }

  private firstFrom(path: string, low = 0, high = this.size): number {
    while (low < high) {
      const middle = (low + high) >>> 1
      if (this.at(middle) < path) low = middle + 1
      else high = middle
    }
    return low
  }
}

// The parser of Git's index file, versions 2 to 4. A file is a header, the entries, any extensions, and a checksum.
// It makes no object for an entry and holds only a small part of the file at a time, so its memory does not grow with
// the index. It is safe on untrusted input: it reads the bytes as Git would, or throws a `DamagedIndexError`.
import { fstatSync, readSync } from 'node:fs'
import { EntryView, FLAG, NAME_LENGTH_MASK, STAT_BYTES, paddedLength } from './entry'

export const SIGNATURE = 'DIRC'
const HEADER_BYTES = 12
const EXTENSION_HEADER_BYTES = 8
/** No system allows a path this long, so a longer entry means damage. */
const MAX_ENTRY_BYTES = 40 * 1024
/** The size of the one buffer that is reused, since allocating new memory takes longer than reading the file. */
const WINDOW_BYTES = 256 * 1024

export class DamagedIndexError extends Error {
  constructor() {
    super('the index is damaged')
  }
}

/** The file lacks the header of an index. */
export class NotAnIndexError extends DamagedIndexError {}

export interface ByteSource {
  size: number
  /** Copies `length` bytes from `position` to the start of `target`, and returns how many it copied. */
  read: (target: Buffer, position: number, length: number) => number
}

export const bufferSource = (data: Buffer): ByteSource => ({
  size: data.length,
  read: (target, position, length) => data.copy(target, 0, position, position + length),
})

export const fileSource = (descriptor: number): ByteSource => ({
  size: fstatSync(descriptor).size,
  read: (target, position, length) => readSync(descriptor, target, 0, length, position),
})

/** Entries that follow one another, from a position in the file. */
export interface EntryBlock {
  position: number
  count: number
}

export interface Extension {
  /** Such as `TREE`. */
  name: string
  /** The entries cannot be read correctly without this extension, such as `link` (split index) or `sdir` (sparse). */
  isRequired: boolean
  /** The position and size of the extension's content, without its header. */
  position: number
  size: number
}

type Visit = (entry: EntryView) => void

export class IndexReader {
  readonly size: number
  readonly version: number
  /** All entries. */
  readonly entries: EntryBlock
  /** The bytes of the file from `start` to `end`, and then zeros for the length of an entry. */
  private readonly window: Buffer
  private start = 0
  private end = 0
  private readonly entry: EntryView

  /** `oidBytes` is 20 for SHA-1 and 32 for SHA-256. The index file does not record which. */
  constructor(
    private readonly source: ByteSource,
    readonly oidBytes: number,
  ) {
    this.size = source.size
    this.window = Buffer.allocUnsafeSlow(Math.min(this.size, WINDOW_BYTES) + MAX_ENTRY_BYTES)
    if (this.size < HEADER_BYTES + oidBytes || this.textAt(0) !== SIGNATURE) throw new NotAnIndexError()
    this.version = this.numberAt(4)
    this.entries = { position: HEADER_BYTES, count: this.numberAt(8) }
    if (this.entries.count * STAT_BYTES > this.size) throw new DamagedIndexError()
    // In version 4 a path is built from the one before it, and so needs a buffer of its own.
    const names = this.version === 4 ? Buffer.alloc(MAX_ENTRY_BYTES) : this.window
    this.entry = new EntryView(this.window, names, oidBytes)
  }

  /**
   * Visits the entries a few thousand at a time, and yields the bytes of each such batch, so that the caller can pause
   * in between. Returns the position after the last entry.
   */
  *visitInBatches(visit: Visit, block = this.entries): Generator<Buffer, number> {
    const rest = { ...block }
    this.entry.nameBytes = -1
    while (rest.count > 0) yield this.visitBatch(visit, rest)
    return rest.position
  }

  /** Like `visitInBatches`, without pausing. */
  visitAll(visit: Visit, block = this.entries): number {
    const batches = this.visitInBatches(visit, block)
    for (;;) {
      const batch = batches.next()
      if (batch.done) return batch.value
    }
  }

  /** The extensions from the position after the last entry. They must end exactly where the checksum starts. */
  *extensionsFrom(position: number): Generator<Extension> {
    const end = this.size - this.oidBytes
    while (position + EXTENSION_HEADER_BYTES <= end) {
      const [name, size] = [this.textAt(position), this.numberAt(position + 4)]
      position += EXTENSION_HEADER_BYTES
      if (position + size > end) throw new DamagedIndexError()
      yield { name, isRequired: !/^[A-Z]/.test(name), position, size }
      position += size
    }
    if (position !== end) throw new DamagedIndexError()
  }

  /** The 4-byte number at a position of the file. */
  numberAt(position: number): number {
    return this.window.readUInt32BE(this.load(position))
  }

  /** The four letters at a position of the file. */
  textAt(position: number): string {
    const at = this.load(position)
    return this.window.toString('latin1', at, at + 4)
  }

  /** The offset of a file position within `window`. Refills `window` first if a whole entry would not fit after it. */
  private load(position: number): number {
    if (position >= this.size) throw new DamagedIndexError()
    if (position < this.start || Math.min(position + MAX_ENTRY_BYTES, this.size) > this.end) {
      const length = Math.min(WINDOW_BYTES, this.size - position)
      if (this.source.read(this.window, position, length) < length) throw new DamagedIndexError()
      this.window.fill(0, length, length + MAX_ENTRY_BYTES)
      this.start = position
      this.end = position + length
    }
    return position - this.start
  }

  /** Visits the entries of `rest` that fit in one window, and advances `rest` past them. */
  private visitBatch(visit: Visit, rest: EntryBlock): Buffer {
    const from = this.load(rest.position)
    const { entry, start } = this
    const lastStart = this.end - start - (this.end < this.size ? MAX_ENTRY_BYTES : 1)
    let [at, count] = [from, rest.count]
    for (; count > 0 && at <= lastStart; count--) {
      entry.at = at
      entry.position = start + at
      at = this.parseEntry(at)
      visit(entry)
    }
    rest.position = start + at
    rest.count = count
    return this.window.subarray(from, at)
  }

  /** Points `entry` at the entry at this offset of the window, and returns the offset of the next one. */
  private parseEntry(at: number): number {
    const { entry, window } = this
    let next = at + STAT_BYTES + this.oidBytes
    const flags = (entry.flags = entry.view.getUint16(next))
    entry.extendedFlags = flags & FLAG.extended ? entry.view.getUint16((next += 2)) : 0
    next += 2

    // Version 4 stores how many bytes to drop from the end of the previous path, and then the bytes to add.
    let kept = 0
    if (this.version === 4) {
      let dropped = -1
      do dropped = (dropped + 1) * 128 + (window[next]! & 0x7f)
      while (window[next++]! & 0x80)
      // The first entry of a block has no path before it.
      if (entry.nameBytes >= 0) kept = entry.nameBytes - dropped
    }
    const statedLength = flags & NAME_LENGTH_MASK
    const nameEnd = statedLength === NAME_LENGTH_MASK ? window.indexOf(0, next) : next + statedLength - kept
    if (kept < 0 || nameEnd < next || nameEnd + kept >= at + MAX_ENTRY_BYTES) throw new DamagedIndexError()
    entry.nameBytes = kept + nameEnd - next

    if (this.version !== 4) {
      entry.nameAt = next
      return at + paddedLength(nameEnd - at)
    }
    for (const { names } = entry; next <= nameEnd;) names[kept++] = window[next++]!
    return next
  }
}

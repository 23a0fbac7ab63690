// Git looks into every submodule that the index has, declared or not. Asking Git for them could already run a program.
import { closeSync, fstatSync, openSync, readSync } from 'node:fs'

const HEADER_BYTES = 12
const MODE_AT = 24
const STAT_BYTES = 40
const LONG_NAME = 0xfff
const EXTENDED = 0x4000
const LONGEST_ENTRY = 40 * 1024

// One buffer serves every read, since fresh memory for a large index costs more than reading it.
const window = Buffer.allocUnsafe(256 * 1024)
const view = new DataView(window.buffer, window.byteOffset, window.length)

const damaged = () => new RangeError('the index is damaged')

interface Block {
  at: number
  count: number
}

/** An open index file, seen through `window`. */
class IndexFile {
  readonly size: number
  private start = 0
  private end = 0

  constructor(private readonly descriptor: number) {
    this.size = fstatSync(descriptor).size
  }

  /** Where in the window the byte `at` is, with room for an entry after it. */
  reach(at: number): number {
    if (at >= this.size) throw damaged()
    if (at < this.start || Math.min(at + LONGEST_ENTRY, this.size) > this.end) {
      const length = readSync(this.descriptor, window, 0, window.length, at)
      window.fill(0, length)
      ;[this.start, this.end] = [at, at + length]
    }
    return at - this.start
  }

  number(at: number): number {
    return view.getUint32(this.reach(at))
  }

  signature(at: number): string {
    const from = this.reach(at)
    return window.toString('latin1', from, from + 4)
  }
}

/** Git's threads read the entries from where this table says, whatever stands before them. */
function listedBlocks(index: IndexFile, hashBytes: number): Block[] {
  const end = index.size - 2 * hashBytes - 12
  if (end < HEADER_BYTES || index.signature(end) !== 'EOIE') return []
  for (let at = index.number(end + 8); at < end; at += 8 + index.number(at + 4)) {
    if (index.signature(at) !== 'IEOT') continue
    const length = Math.min(index.number(at + 4) - 4, end - at) >> 3
    const rows = Array.from({ length }, (_, row) => at + 12 + 8 * row)
    return rows.map((row) => ({ at: index.number(row), count: index.number(row + 4) }))
  }
  return []
}

function namesIn(index: IndexFile, hashBytes: number, { at, count }: Block, takesAll: boolean): string[] {
  const isCompressed = index.number(4) === 4
  const names: string[] = []
  let last = ''
  for (let entry = 0; entry < count; entry++) {
    const start = index.reach(at)
    const isWanted = takesAll || (view.getUint32(start + MODE_AT) & 0o170000) === 0o160000
    const flags = view.getUint16(start + STAT_BYTES + hashBytes)
    let from = start + STAT_BYTES + hashBytes + (flags & EXTENDED ? 4 : 2)
    let kept = 0
    if (isCompressed) {
      let dropped = -1
      do dropped = (dropped + 1) * 128 + (view.getUint8(from) & 0x7f)
      while (view.getUint8(from++) & 0x80)
      kept = entry === 0 ? 0 : last.length - dropped
    }
    const to = (flags & LONG_NAME) === LONG_NAME ? window.indexOf(0, from) : from + (flags & LONG_NAME) - kept
    if (to < from || to >= start + LONGEST_ENTRY || kept < 0) throw damaged()
    if (isCompressed || isWanted) last = last.slice(0, kept) + window.toString('latin1', from, to)
    if (isWanted) names.push(last.split('\0')[0]!)
    at += isCompressed ? to + 1 - start : (to - start + 8) & ~7
  }
  return names
}

/**
 * The paths of the submodules in an index file, or with `takesAll` of every entry. In a split index, an entry that
 * replaces a shared one has an empty path. Throws if the file is damaged.
 */
export function gitlinksIn(path: string | Buffer, hashBytes: number, takesAll = false): string[] {
  const descriptor = openSync(path, 'r')
  try {
    const index = new IndexFile(descriptor)
    // Git refuses a file without the signature, and says so better than we could.
    if (index.size < HEADER_BYTES + hashBytes || index.signature(0) !== 'DIRC') return []
    const whole = { at: HEADER_BYTES, count: index.number(8) }
    const blocks = listedBlocks(index, hashBytes)
    if (blocks.reduce((sum, { count }) => sum + count, 0) > whole.count) throw damaged()
    return [...new Set([whole, ...blocks].flatMap((block) => namesIn(index, hashBytes, block, takesAll)))]
  } finally {
    closeSync(descriptor)
  }
}

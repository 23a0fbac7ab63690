// Git looks into every submodule that the index has, declared or not. Asking Git for them could already run a program.

const HEADER_BYTES = 12
const MODE_AT = 24
const STAT_BYTES = 40
const LONG_NAME = 0xfff
const EXTENDED = 0x4000

interface Block {
  at: number
  count: number
}

/** Git's threads read the entries from where this table says, whatever stands before them. */
function listedBlocks(index: Buffer, hashBytes: number): Block[] {
  const end = index.length - 2 * hashBytes - 12
  if (end < HEADER_BYTES || index.toString('latin1', end, end + 4) !== 'EOIE') return []
  for (let at = index.readUInt32BE(end + 8); at < end; at += 8 + index.readUInt32BE(at + 4)) {
    if (index.toString('latin1', at, at + 4) !== 'IEOT') continue
    const rows = Array.from(
      { length: Math.min(index.readUInt32BE(at + 4) - 4, end - at) >> 3 },
      (_, row) => at + 12 + 8 * row,
    )
    return rows.map((row) => ({ at: index.readUInt32BE(row), count: index.readUInt32BE(row + 4) }))
  }
  return []
}

function namesIn(index: Buffer, hashBytes: number, { at, count }: Block, takesAll: boolean): string[] {
  const isCompressed = index.readUInt32BE(4) === 4
  const view = new DataView(index.buffer, index.byteOffset, index.length)
  const names: string[] = []
  let last = ''
  for (let entry = 0; entry < count; entry++) {
    const isWanted = takesAll || (view.getUint32(at + MODE_AT) & 0o170000) === 0o160000
    const flags = view.getUint16(at + STAT_BYTES + hashBytes)
    let from = at + STAT_BYTES + hashBytes + (flags & EXTENDED ? 4 : 2)
    let kept = 0
    if (isCompressed) {
      let dropped = -1
      do dropped = (dropped + 1) * 128 + (view.getUint8(from) & 0x7f)
      while (view.getUint8(from++) & 0x80)
      kept = entry === 0 ? 0 : last.length - dropped
    }
    const to = (flags & LONG_NAME) === LONG_NAME ? index.indexOf(0, from) : from + (flags & LONG_NAME) - kept
    if (to < from || kept < 0) throw new RangeError('The index is damaged.')
    if (isCompressed || isWanted) last = last.slice(0, kept) + index.toString('latin1', from, to)
    if (isWanted) names.push(last.split('\0')[0]!)
    at = isCompressed ? to + 1 : at + ((to - at + 8) & ~7)
  }
  return names
}

/**
 * The paths of the submodules in an index file, or with `takesAll` of every entry. In a split index, an entry that
 * replaces a shared one has an empty path. Throws if the file is damaged.
 */
export function gitlinksIn(index: Buffer, hashBytes: number, takesAll = false): string[] {
  const whole = { at: HEADER_BYTES, count: index.readUInt32BE(8) }
  const blocks = listedBlocks(index, hashBytes)
  if (blocks.reduce((sum, { count }) => sum + count, 0) > whole.count) throw new RangeError('The index is damaged.')
  return [...new Set([whole, ...blocks].flatMap((block) => namesIn(index, hashBytes, block, takesAll)))]
}

// The packed form of an index is one buffer: a header, a fixed-size row for each entry, and then all the paths. It is
// sent between processes as it is, and is read without making an object or a string for each entry.
import { viewOf } from '../../fs/buffers'

const HEADER = { rowCount: 0, oidBytes: 4, namesAt: 8, digest: 12, bytes: 32 }

/** The offsets within a row. In a conflict, the rows after the path's first have `nameBytes` 0. */
export const ROW = { mode: 0, nameBytes: 4, tag: 8, stage: 9, oid: 12 }

export function unpack(packed: Uint8Array): { rows: Buffer; rowBytes: number; names: Uint8Array } {
  const header = viewOf(packed)
  const rowBytes = ROW.oid + header.getUint32(HEADER.oidBytes)
  const rows = packed.subarray(HEADER.bytes, HEADER.bytes + header.getUint32(HEADER.rowCount) * rowBytes)
  return { rows: Buffer.from(rows), rowBytes, names: packed.subarray(header.getUint32(HEADER.namesAt)) }
}

/** The digest of the index file's entries. Null if they were packed from the output of `ls-files`. */
export function digestIn(packed: Uint8Array): string | null {
  const digest = Buffer.from(packed.subarray(HEADER.digest, HEADER.bytes))
  return digest.some(Boolean) ? digest.toString('hex') : null
}

export class Packer {
  private bytes: Buffer
  private view: DataView
  private readonly namesAt: number
  private rowAt = HEADER.bytes
  private lastNameAt: number
  private end: number

  constructor(
    maxRows: number,
    private readonly oidBytes: number,
    likelyNameBytes: number,
  ) {
    this.namesAt = this.lastNameAt = this.end = HEADER.bytes + maxRows * (ROW.oid + oidBytes)
    this.bytes = Buffer.allocUnsafeSlow(this.namesAt + likelyNameBytes)
    this.view = viewOf(this.bytes)
  }

  /** Begins a row. `tag` is the code of the letter that `ls-files -v` gives it. */
  add(mode: number, tag: number, stage: number, oid: DataView, oidAt: number): void {
    const { view, rowAt, oidBytes } = this
    view.setUint32(rowAt + ROW.mode, mode)
    view.setUint32(rowAt + ROW.tag, (tag << 24) | (stage << 16))
    for (let at = 0; at < oidBytes; at += 4) view.setInt32(rowAt + ROW.oid + at, oid.getInt32(oidAt + at))
  }

  /** Ends the row by giving it its path. */
  name(source: DataView, from: number, length: number): void {
    if (this.end + length > this.bytes.length) this.grow(2 * (this.end + length))
    const { view, rowAt, end } = this
    let at = 0
    for (; at + 4 <= length; at += 4) view.setInt32(end + at, source.getInt32(from + at, true), true)
    for (; at < length; at++) view.setUint8(end + at, source.getUint8(from + at))
    const isRepeated =
      view.getUint8(rowAt + ROW.stage) > 0 &&
      this.bytes.compare(this.bytes, this.lastNameAt, end, end, end + length) === 0
    view.setUint32(rowAt + ROW.nameBytes, isRepeated ? 0 : length)
    this.rowAt += ROW.oid + this.oidBytes
    if (isRepeated) return
    this.lastNameAt = end
    this.end += length
  }

  finish(digest?: Buffer): Buffer {
    this.bytes.fill(digest ?? 0, HEADER.digest, HEADER.bytes)
    this.view.setUint32(HEADER.rowCount, (this.rowAt - HEADER.bytes) / (ROW.oid + this.oidBytes))
    this.view.setUint32(HEADER.oidBytes, this.oidBytes)
    this.view.setUint32(HEADER.namesAt, this.namesAt)
    return this.bytes.subarray(0, this.end)
  }

  private grow(size: number): void {
    this.bytes = Buffer.concat([this.bytes.subarray(0, this.end)], size)
    this.view = viewOf(this.bytes)
  }
}

const [TAB, ZERO] = [9, 48]
const LISTED = { mode: 2, oid: 9 }

const hexDigit = (code: number) => (code & 15) + (code >> 6) * 9

/** From the output of `ls-files -z --stage -v`. */
export function packListing(output: Uint8Array): Buffer {
  const nameAt = output.indexOf(TAB) + 1
  const oid = new Uint8Array(Math.max(0, nameAt - LISTED.oid - 3) / 2)
  const packer = new Packer(Math.ceil(output.length / (nameAt + 2)), oid.length, output.length)
  const [view, oidView] = [viewOf(output), viewOf(oid)]
  for (let start = 0, end = output.indexOf(0); end >= 0; start = end + 1, end = output.indexOf(0, start + nameAt)) {
    let mode = 0
    for (let at = start + LISTED.mode; at < start + LISTED.oid - 1; at++) mode = mode * 8 + output[at]! - ZERO
    for (let at = 0, digit = start + LISTED.oid; at < oid.length; at++, digit += 2)
      oid[at] = hexDigit(output[digit]!) * 16 + hexDigit(output[digit + 1]!)
    packer.add(mode, output[start]!, output[start + nameAt - 2]! - ZERO, oidView, 0)
    packer.name(view, start + nameAt, end - start - nameAt)
  }
  return packer.finish()
}

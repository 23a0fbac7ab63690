// A pack's `.idx` file of version 2: a header, the number of ids up to each first byte, and then the ids in order.
const COUNTS_AT = 8
const IDS_AT = COUNTS_AT + 256 * 4

export function packIndexHas(index: Buffer, oid: string): boolean {
  if (index.length < IDS_AT) return false
  const [start, idBytes] = [parseInt(oid.slice(0, 8), 16), oid.length / 2]
  const first = start >>> 24
  let low = first === 0 ? 0 : index.readUInt32BE(COUNTS_AT + 4 * (first - 1))
  let high = index.readUInt32BE(COUNTS_AT + 4 * first)
  if (IDS_AT + high * idBytes > index.length) return false
  while (low < high) {
    const middle = (low + high) >>> 1
    const at = IDS_AT + middle * idBytes
    const other = index.readUInt32BE(at)
    const id = other === start ? index.toString('hex', at, at + idBytes) : null
    if (id === oid) return true
    if (id === null ? start < other : oid < id) high = middle
    else low = middle + 1
  }
  return false
}

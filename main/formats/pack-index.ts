// A pack's `.idx` file of version 2: a header, the number of ids up to each first byte, and then the ids in order.
const COUNTS_AT = 8
const IDS_AT = COUNTS_AT + 256 * 4

export function packIndexHas(index: Buffer, id: Buffer): boolean {
  if (index.length < IDS_AT) return false
  const countUpTo = (byte: number) => (byte < 0 ? 0 : index.readUInt32BE(COUNTS_AT + 4 * byte))
  let [low, high] = [countUpTo(id[0]! - 1), countUpTo(id[0]!)]
  if (IDS_AT + high * id.length > index.length) return false
  const start = id.readUInt32BE(0)
  while (low < high) {
    const middle = (low + high) >>> 1
    const at = IDS_AT + middle * id.length
    const order = start - index.readUInt32BE(at) || id.compare(index, at, at + id.length)
    if (order === 0) return true
    if (order < 0) high = middle
    else low = middle + 1
  }
  return false
}

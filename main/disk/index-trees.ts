// The index's TREE extension remembers the tree of each folder. Git skips a folder of HEAD that it finds there.
import { bufferOf } from '../buffers'

const [SPACE, NEWLINE, MINUS] = [0x20, 0x0a, 0x2d]

export interface KnownTree {
  /** With its slash. */
  folder: string
  oid: string
}

/**
 * Cuts the extension down to the folders that lead to what is wanted, and those that branch off them. Each of the
 * latter is listed as `beside`, and is said to hold one entry. What `isWanted` is left out, so that Git looks into it.
 */
export function pruneTrees(
  data: Buffer,
  oidBytes: number,
  leading: ReadonlySet<string>,
  isWanted: (folder: string) => boolean,
): { data: Buffer; beside: KnownTree[] } {
  const beside: KnownTree[] = []
  let at = 0
  // A folder is its name, a NUL, its counts of entries and of folders, its tree if that is known, and then its folders.
  function next() {
    const start = at
    while (data[at] !== 0) if (++at >= data.length) throw new RangeError('The index is damaged.')
    const [nameEnd, isKnown] = [at, data[at + 1] !== MINUS]
    let count = 0
    for (; at < data.length && data[at] !== NEWLINE; at++)
      count = data[at] === SPACE ? 0 : count * 10 + data[at]! - 0x30
    at += 1 + (isKnown ? oidBytes : 0)
    return { start, nameEnd, isKnown, count }
  }

  function prune(parent: string | null): string | null {
    const { start, nameEnd, isKnown, count } = next()
    const name = data.toString('latin1', start, nameEnd)
    const folder = parent === null ? '' : `${parent}${name}/`
    if (leading.has(folder) && !isWanted(folder)) {
      const inner = Array.from({ length: count }, () => prune(folder)).filter((each) => each !== null)
      return `${name}\0-1 ${inner.length}\n${inner.join('')}`
    }
    const oid = data.subarray(at - oidBytes, at)
    for (let left = count; left > 0; left--) left += next().count
    if (!isKnown || isWanted(folder)) return null
    beside.push({ folder, oid: oid.toString('hex') })
    return `${name}\u00001 0\n${oid.toString('latin1')}`
  }

  return { data: bufferOf(prune(null) ?? ''), beside }
}

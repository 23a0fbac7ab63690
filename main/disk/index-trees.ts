// The index's TREE extension remembers the tree of each folder. Git skips a folder of HEAD that it finds there.
import { bufferOf } from '../buffers'

const [SPACE, NEWLINE, MINUS] = [0x20, 0x0a, 0x2d]

export interface KnownTree {
  /** With its slash. */
  folder: string
  oid: string
}

// A folder is its name, a NUL, its counts of entries and of folders, its tree if that is known, and then its folders.
function find(data: Buffer, byte: number, at: number): number {
  while (data[at] !== byte) if (++at >= data.length) throw new RangeError('The index is damaged.')
  return at
}

function folderCountAfter(data: Buffer, nameEnd: number): number {
  let count = 0
  for (let at = find(data, SPACE, nameEnd) + 1; at < data.length && data[at] !== NEWLINE; at++)
    count = count * 10 + data[at]! - 0x30
  return count
}

const headEndAfter = (data: Buffer, nameEnd: number, oidBytes: number) =>
  find(data, NEWLINE, nameEnd) + 1 + (data[nameEnd + 1] === MINUS ? 0 : oidBytes)

function skipFolders(data: Buffer, at: number, count: number, oidBytes: number): number {
  for (let left = count; left > 0; left--) {
    const nameEnd = find(data, 0, at)
    left += folderCountAfter(data, nameEnd)
    at = headEndAfter(data, nameEnd, oidBytes)
  }
  return at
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

  function prune(parent: string | null): string | null {
    const nameEnd = find(data, 0, at)
    const name = data.toString('latin1', at, nameEnd)
    const [isKnown, count] = [data[nameEnd + 1] !== MINUS, folderCountAfter(data, nameEnd)]
    at = headEndAfter(data, nameEnd, oidBytes)
    const folder = parent === null ? '' : `${parent}${name}/`
    if (leading.has(folder) && !isWanted(folder)) {
      const inner = Array.from({ length: count }, () => prune(folder)).filter((each) => each !== null)
      return `${name}\0-1 ${inner.length}\n${inner.join('')}`
    }
    const oid = data.subarray(at - oidBytes, at)
    at = skipFolders(data, at, count, oidBytes)
    if (!isKnown || isWanted(folder)) return null
    beside.push({ folder, oid: oid.toString('hex') })
    return `${name}\u00001 0\n${oid.toString('latin1')}`
  }

  return { data: bufferOf(prune(null) ?? ''), beside }
}

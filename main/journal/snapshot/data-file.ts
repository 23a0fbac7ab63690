// A snapshot of very many files keeps the small ones end to end in one file, `<n>.data`. Compressing each into a pack
// would take longer than Git takes to delete them, and as they are they need no more room than their blocks did.
import { closeSync, constants, fstatSync, lstatSync, openSync, readSync, writeFileSync } from 'node:fs'
import type { Bytes } from '../../../shared/util/bytes'
import { CHUNK_BYTES, blobId } from '../../formats/loose-object'
import { fillAtomically } from '../../fs/atomic-write'
import type { DiskEntry, Root } from '../../fs/inspect'
import { inspectEachOnce } from '../../fs/spelling'
import type { Content } from '../items'
import { BLOCK_BYTES } from '../store/limit'

/** For fewer files, the store is quick enough, and keeps equal content once. */
export const MIN_FOR_DATA_FILE = 5000

/** Does not wait, in case the path is a pipe. Windows has neither flag. */
const FLAGS = constants.O_RDONLY | constants.O_NONBLOCK | constants.O_NOFOLLOW

/**
 * Reads a small file into `buffer` from `start` on. Null for anything else, for a file that is being written, and for one
 * that cannot be read.
 */
function readSmallInto(buffer: Buffer, start: number, path: string | Buffer): { mode: number; size: number } | null {
  let file: number | undefined
  try {
    if (process.platform === 'win32' && !lstatSync(path).isFile()) return null
    const stats = fstatSync((file = openSync(path, FLAGS)))
    const { mode, size } = stats
    // One byte more is asked for, which shows whether the file has grown.
    const isWhole = stats.isFile() && size <= BLOCK_BYTES && readSync(file, buffer, start, size + 1, 0) === size
    return isWhole ? { mode: mode & 0o7777, size } : null
  } catch {
    return null
  } finally {
    if (file !== undefined) closeSync(file)
  }
}

export interface DataFileOptions {
  path: string
  oidLength: number
  /** No further file is added once it has this size. */
  maxBytes: number
  isWanted: (at: number) => boolean
}

/**
 * Like `inspectEachOnce`, but a file that goes into the data file comes as its content. Each is inspected while it is
 * open, which saves looking its path up twice.
 */
export async function inspectAndCopy(
  root: Root,
  paths: readonly Bytes[],
  { path, oidLength, maxBytes, isWanted }: DataFileOptions,
): Promise<(DiskEntry | Content | null)[]> {
  let found: (DiskEntry | Content | null)[] = []
  const fill = async ({ fd }: { fd: number }) => {
    const buffer = Buffer.allocUnsafe(CHUNK_BYTES)
    let [written, end] = [0, 0]
    const flush = () => {
      writeFileSync(fd, buffer.subarray(0, end))
      written += end
      end = 0
    }
    found = await inspectEachOnce(root, paths, (located, at): Content | null => {
      if (end + BLOCK_BYTES >= buffer.length) flush()
      const [start, read] = [end, isWanted(at) && written + end < maxBytes && readSmallInto(buffer, end, located)]
      if (!read) return null
      end += read.size
      const blob = blobId(buffer.subarray(start, end), oidLength)
      return { kind: 'file', mode: read.mode, size: read.size, blob, offset: written + start }
    })
    flush()
  }
  await fillAtomically(path, fill, { mode: 0o600 })
  return found
}

import { createHash } from 'node:crypto'
import { open } from 'node:fs/promises'
import { join } from 'node:path'
import { setImmediate as breathe } from 'node:timers/promises'
import type { Git } from '../git/git'
import { gitDirOf, stampOf } from './git-folder'

// An entry starts with ten words: four of times, the device, the inode, the mode, the owner, the group and the size.
const WORDS = 10
const MODE_WORD = 6
const HEADER_BYTES = 12
const EXTENDED_FLAG = 0x4000
const LONGEST_NAME = 0xfff
const ENTRIES_PER_TASK = 100_000

export interface IndexDigest {
  /** Of the file that was read. */
  stamp: string
  digest: string
}

async function digestOf(content: Buffer, oidBytes: number): Promise<string | null> {
  if (content.length < HEADER_BYTES || content.readUInt32BE(4) > 3) return null
  const view = new DataView(content.buffer, content.byteOffset, content.length)
  const hash = createHash('sha1')
  let [at, hashed] = [HEADER_BYTES, 0]
  for (let left = view.getUint32(8); left > 0; left--) {
    for (let word = 0; word < WORDS; word++) if (word !== MODE_WORD) view.setUint32(at + word * 4, 0)
    const flags = view.getUint16(at + WORDS * 4 + oidBytes)
    if ((flags & LONGEST_NAME) === LONGEST_NAME) return null
    const length = WORDS * 4 + oidBytes + (flags & EXTENDED_FLAG ? 4 : 2) + (flags & LONGEST_NAME)
    at += (length + 8) & ~7
    if (left % ENTRIES_PER_TASK > 0) continue
    hash.update(content.subarray(hashed, (hashed = at)))
    await breathe()
  }
  return hash.update(content.subarray(hashed, -oidBytes)).digest('hex')
}

/**
 * The same for two indexes that differ only in what they remember of the files' times and sizes, which is all that
 * restoring a file changes. It is quicker than listing the index. Null for a format that it does not know.
 */
export async function readIndexDigest(git: Git, oidBytes: number): Promise<IndexDigest | null> {
  const file = await open(join(await gitDirOf(git), 'index'))
  try {
    const stats = await file.stat({ bigint: true })
    const content = Buffer.allocUnsafeSlow(Number(stats.size))
    const { bytesRead } = await file.read(content, 0, content.length, 0)
    const digest = bytesRead === content.length ? await digestOf(content, oidBytes) : null
    return digest === null ? null : { stamp: stampOf(stats), digest }
  } finally {
    await file.close()
  }
}

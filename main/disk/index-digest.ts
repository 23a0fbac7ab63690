import { createHash } from 'node:crypto'
import type { Git } from '../git/git'
import { stampOf } from './git-folder'
import { MODE_AT, STAT_BYTES, walkIndex } from './index-file'

export interface IndexDigest {
  /** Of the file that was read. */
  stamp: string
  digest: string
}

/**
 * The same for two indexes that differ only in what they remember of the files' times and sizes, which is all that
 * restoring a file changes. It is quicker than listing the index. Null for a format that it does not know.
 */
export async function readIndexDigest(git: Git, oidBytes: number): Promise<IndexDigest | null> {
  const hash = createHash('sha1')
  let view: DataView | undefined
  const stats = await walkIndex(git, oidBytes, {
    entry: ({ chunk, at }) => {
      view ??= new DataView(chunk.buffer, chunk.byteOffset, chunk.length)
      for (let word = 0; word < STAT_BYTES; word += 4) if (word !== MODE_AT) view.setUint32(at + word, 0)
    },
    bytes: (piece) => hash.update(piece),
  })
  return stats && { stamp: stampOf(stats), digest: hash.digest('hex') }
}

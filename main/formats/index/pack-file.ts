// Packs the entries of an index file for the engine, which is quicker than running `ls-files` and parsing its output.
import { createHash } from 'node:crypto'
import { open } from 'node:fs/promises'
import { setImmediate as nextTurn } from 'node:timers/promises'
import { EntryView, STAT_AT, STAT_BYTES } from './entry'
import { Packer } from './packed'
import { IndexReader, fileSource } from './reader'

/** Yielding to Electron's event loop takes longer than reading a batch, so it is done only every few megabytes. */
const BATCHES_PER_TURN = 20
/** The letters of `ls-files -v`: plain, in conflict, and each of those when assumed unchanged. */
const TAGS = Buffer.from('HMhm')

async function withIndexFile<T>(path: string, oidBytes: number, work: (index: IndexReader) => Promise<T>): Promise<T> {
  const file = await open(path)
  try {
    return await work(new IndexReader(fileSource(file.fd), oidBytes))
  } finally {
    await file.close()
  }
}

/** It reads only the header, which is the same for every kind of object id. */
export const countEntries = (path: string): Promise<number> =>
  withIndexFile(path, 20, (index) => Promise.resolve(index.entries.count))

/** Zeroes the entry's stat data in the reader's buffer, so that it does not affect the digest. */
function clearStatData({ view, at }: EntryView): void {
  for (let word = 0; word < STAT_BYTES; word += 4) if (word !== STAT_AT.mode) view.setInt32(at + word, 0)
}

/**
 * Visits every entry without blocking the event loop, and returns a digest of the entries without their stat data. Null
 * if this file alone is not enough to list them: the index is split, sparse, or of an unknown version.
 */
async function digestEntries(index: IndexReader, visit?: (entry: EntryView) => void): Promise<Buffer | null> {
  if (index.version < 2 || index.version > 4) return null
  const hash = createHash('sha1')
  const batches = index.visitInBatches((entry) => {
    visit?.(entry)
    clearStatData(entry)
  })
  let batch = batches.next()
  for (let count = 1; !batch.done; count++, batch = batches.next()) {
    hash.update(batch.value)
    if (count % BATCHES_PER_TURN === 0) await nextTurn()
  }
  for (const { isRequired } of index.extensionsFrom(batch.value)) if (isRequired) return null
  return hash.digest()
}

/** For `IndexListing`. Null if only Git can list this index. Throws if it is missing or damaged. */
export function packIndexFile(path: string, oidBytes: number): Promise<Buffer | null> {
  return withIndexFile(path, oidBytes, async (index) => {
    const packer = new Packer(index.entries.count, oidBytes, index.size)
    let needsGit = false
    const digest = await digestEntries(index, (entry) => {
      const { stage, nameAt, nameBytes } = entry
      // In a sparse checkout, Git clears skip-worktree for a file that is on disk.
      if (entry.skipWorktree || nameBytes === 0 || entry.names[nameAt + nameBytes] !== 0) needsGit = true
      const tag = TAGS[(stage > 0 ? 1 : 0) + (entry.assumeUnchanged ? 2 : 0)]!
      packer.add(entry.mode, tag, stage, entry.view, entry.oidAt)
      packer.name(entry.namesView, nameAt, nameBytes)
    })
    return digest && !needsGit ? packer.finish(digest) : null
  })
}

/**
 * The digest that `packIndexFile` includes. Git rewrites the whole index just to update one file's timestamps. The
 * digest stays the same then, and changes only if the entries do.
 */
export async function digestIndexFile(path: string, oidBytes: number): Promise<string | null> {
  return (await withIndexFile(path, oidBytes, digestEntries))?.toString('hex') ?? null
}

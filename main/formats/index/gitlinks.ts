// Finds the submodules (gitlinks) of an index without running Git, for the trust check. Git enters every submodule in
// the index, even one that .gitmodules lacks, so asking Git for them could already run a program.
import { closeSync, openSync } from 'node:fs'
import { EntryView } from './entry'
import { DamagedIndexError, IndexReader, NotAnIndexError, fileSource, type EntryBlock } from './reader'

const SHA1_BYTES = 20
const [TYPE_MASK, GITLINK] = [0o170000, 0o160000]

/**
 * Where the extensions start, according to the last extension, `EOIE`, which holds that position and a hash. Both hash
 * lengths are tried: Git reads `EOIE` with SHA-1's length in any repository, but writes it with the repository's own.
 */
function statedExtensionStarts(index: IndexReader): number[] {
  return [...new Set([SHA1_BYTES, index.oidBytes])].flatMap((hashBytes) => {
    const position = index.size - index.oidBytes - hashBytes - 12
    return position >= index.entries.position && index.textAt(position) === 'EOIE' ? index.numberAt(position + 8) : []
  })
}

/**
 * The blocks of entries that the extension `IEOT` lists. With several threads, Git reads the entries from these
 * positions, which need not be where a sequential read finds them.
 */
function listedBlocks(index: IndexReader, extensionsStart: number): EntryBlock[] {
  for (const { name, position, size } of index.extensionsFrom(extensionsStart)) {
    if (name !== 'IEOT') continue
    // After a version number, each row is a position and a count.
    const rows = Array.from({ length: Math.floor((size - 4) / 8) }, (_, row) => position + 4 + 8 * row)
    const blocks = rows.map((row) => ({ position: index.numberAt(row), count: index.numberAt(row + 4) }))
    if (blocks.reduce((sum, { count }) => sum + count, 0) > index.entries.count) throw new DamagedIndexError()
    return blocks
  }
  return []
}

/**
 * The paths of the submodules in an index file, or with `includesAll` of every entry. In a split index, an entry that
 * replaces a shared one has an empty path. Throws if the file is damaged.
 */
export function gitlinksIn(path: string | Buffer, oidBytes: number, includesAll = false): string[] {
  const descriptor = openSync(path, 'r')
  try {
    const index = new IndexReader(fileSource(descriptor), oidBytes)
    const blocks = statedExtensionStarts(index).flatMap((start) => listedBlocks(index, start))
    const paths = new Set<string>()
    const visit = (entry: EntryView) => {
      if (includesAll || (entry.mode & TYPE_MASK) === GITLINK) paths.add(entry.path())
    }
    for (const block of [index.entries, ...blocks]) index.visitAll(visit, block)
    return [...paths]
  } catch (error) {
    // Git refuses such a file before it runs any program, and its message is clearer than ours would be.
    if (error instanceof NotAnIndexError) return []
    throw error
  } finally {
    closeSync(descriptor)
  }
}

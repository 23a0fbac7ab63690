import { asBytes, type Bytes } from '../../../../shared/util/bytes'
import { memo } from '../../../../shared/util/memo'
import { decodeText } from '../../../../shared/util/saved-text'
import { formatSize, messageOf } from '../../../../shared/util/wording'
import { bytesOf } from '../../../fs/buffers'
import { inspectPaths, readContent } from '../../../fs/inspect'
import type { Git } from '../../../git/git'
import { readBlob, readObjectSizes } from '../../../git/objects/cat-file'
import { perState } from '../../../state/state'
import { decodeCharset } from '../intake/mime'
import type { CodeOwners } from './code-owners'

/** In the order in which GitHub looks for it. */
const PLACES = ['.github/CODEOWNERS', 'CODEOWNERS', 'docs/CODEOWNERS'].map(asBytes)
/** GitHub does not load a larger one either. */
const MAX_BYTES = 3 * 2 ** 20

/** `blobs` has one for each place that a sparse checkout leaves out. `content` is null if the file is too large. */
export async function readOwnersFile(
  git: Git,
  blobs: (string | null)[],
): Promise<{ path: Bytes; content: Uint8Array | null } | null> {
  const onDisk = await inspectPaths(git, PLACES)
  for (const [at, path] of PLACES.entries()) {
    const [entry, blob] = [onDisk[at], blobs[at]]
    if (entry?.kind === 'file') return { path, content: entry.size > MAX_BYTES ? null : await readContent(git, path) }
    if (!blob) continue
    const [size] = await readObjectSizes(git, [blob])
    return { path, content: size! > MAX_BYTES ? null : await readBlob(git, blob) }
  }
  return null
}

/** Kept across refreshes, with all that it has matched. */
const parsed = memo(async (content: Bytes) => {
  const { CodeOwners } = await import('./code-owners')
  return new CodeOwners(decodeCharset(decodeText(content)))
}, 1)

/** The checked-out CODEOWNERS, if there is one, and what is wrong with it. */
export const codeOwnersOf = perState(async (state): Promise<{ owners: CodeOwners | null; problems: string[] }> => {
  const isLeftOut = (path: Bytes) => state.table.has(path) && state.isSkippedAt(state.positionOf(path))
  const blobs = PLACES.map((path) => (isLeftOut(path) && state.entry(path)?.oid) || null)
  try {
    const file = await state.reader.ownersFile(blobs)
    if (!file) return { owners: null, problems: [] }
    if (!file.content) return { owners: null, problems: [`${file.path} is over ${formatSize(MAX_BYTES)}.`] }
    const owners = await parsed(bytesOf(file.content))
    return { owners, problems: owners.skipped.map((fault) => `${file.path}, ${fault}.`) }
  } catch (error) {
    // The inbox has to open whatever is wrong with this file.
    return { owners: null, problems: [`Cannot read CODEOWNERS: ${messageOf(error)}`] }
  }
})

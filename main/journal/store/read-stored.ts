import type { Bytes } from '../../../shared/util/bytes'
import { ProblemError } from '../../../shared/util/problem'
import { bytesOf } from '../../fs/buffers'
import { gitAt, type Git } from '../../git/git'
import { readBlob, readObjectSizes } from '../../git/objects/cat-file'
import { withObjectsFrom } from '../../git/objects/streaming'
import { storeOf } from './store'

/** A blob that a point names, from the store or from the repository at `scope`. Its content is null above `maxBytes`. */
export async function readStoredBlob(top: Git, scope: Bytes, oid: string, maxBytes: number) {
  const git = withObjectsFrom(gitAt(top, scope), (await storeOf(top)).objects.folder)
  const [size = null] = await readObjectSizes(git, [oid])
  if (size === null) throw new ProblemError('This version is no longer kept.')
  return { size, content: size > maxBytes ? null : bytesOf(await readBlob(git, oid)) }
}

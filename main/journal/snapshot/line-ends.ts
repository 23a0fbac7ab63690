// A clean file is kept by its object id, but a checkout may give it other line ends than it had. The index records each
// file's size on disk, and that tells which they were. So a copy of the index is held while a run may write any file.
import { constants } from 'node:fs'
import { copyFile, mkdir } from 'node:fs/promises'
import { join } from 'node:path'
import { blobId } from '../../formats/loose-object'
import { nullIfMissing, readContent, type Root } from '../../fs/inspect'
import type { Git } from '../../git/git'
import { gitDirOf } from '../../git/git-folder'
import { readRecordedSizes } from '../../git/index-file/ls-files'
import type { IndexRecord } from '../../git/index-file/update-index'
import { readObjectSizes } from '../../git/objects/cat-file'
import type { ItemOf } from '../items'
import type { Store } from '../store/store'
import { isSmall, withCrlf } from './saved-bytes'

type Value = ItemOf<'file'>['value']

export const heldIndexOf = ({ heldFolder }: Store): string => join(heldFolder, 'index')

export async function holdIndex(git: Git, store: Store): Promise<void> {
  await mkdir(store.heldFolder, { recursive: true, mode: 0o700 })
  const index = join(await gitDirOf(git), 'index')
  await copyFile(index, heldIndexOf(store), constants.COPYFILE_FICLONE).catch(nullIfMissing)
}

/** Corrects the `values` that a checkout of `records` has written below `copies`, to fit the sizes in `indexFile`. */
export async function withRecordedLineEnds(
  git: Git,
  indexFile: string,
  records: IndexRecord[],
  copies: Root,
  values: Value[],
) {
  const paths = records.map(({ path }) => path)
  const sizes = await readRecordedSizes(git, indexFile, paths).catch(() => null)
  const unlike = records.flatMap(({ path, oid }, at) => {
    const [value, size] = [values[at], sizes?.get(path)]
    return value?.kind === 'file' && size && size !== value.size ? { at, path, oid, value, size } : []
  })
  const rawSizes = await readObjectSizes(
    git,
    unlike.map(({ oid }) => oid),
  )
  const corrected = [...values]
  for (const [nth, { at, path, oid, value, size }] of unlike.entries()) {
    const { kind, mode } = value
    if (size === rawSizes[nth]) corrected[at] = { kind, mode, size, blob: oid }
    else if (value.blob === oid && isSmall(value)) {
      const bytes = withCrlf((await readContent(copies, path))!)
      if (bytes.length === size) corrected[at] = { kind, mode, size, blob: blobId(bytes, oid.length), crlfOf: oid }
    }
  }
  return corrected
}

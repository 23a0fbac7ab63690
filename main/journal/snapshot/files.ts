// Captures the files and folders of a snapshot.
import type { Bytes } from '../../../shared/util/bytes'
import { mapLimited, mapUntilFailure } from '../../../shared/util/concurrency'
import type { Root } from '../../fs/inspect'
import { inspectEachOnce } from '../../fs/spelling'
import type { ItemOf } from '../items'
import { OverLimitError } from '../store/limit'
import { compressionOf, contentReader, type FileToCapture, type ReadOptions } from './capture-content'

type FileItem = ItemOf<'file'>

export interface CaptureOptions extends ReadOptions {
  /** For each path, as in `FileToCapture`. */
  committed?: readonly (string | null)[]
  /** The most that the copies may add to the store. */
  maxBytes?: number
}

/** Refuses large files before any of them is read whole. */
async function checkFit(root: Root, files: FileToCapture[], maxBytes: number): Promise<void> {
  const copied = files.filter(({ committed }) => !committed)
  if (copied.reduce((sum, { disk }) => sum + disk.size, 0) <= maxBytes) return
  const sizes = await mapLimited(copied, async (file) => file.disk.size * (await compressionOf(root, file)))
  const expected = sizes.reduce((sum, size) => sum + size, 0)
  if (expected > maxBytes) throw new OverLimitError(expected)
}

export async function captureFiles(root: Root, paths: Bytes[], options: CaptureOptions): Promise<FileItem['value'][]> {
  const { committed, destination, maxBytes = Infinity } = options
  const files = (await inspectEachOnce(root, paths)).map(
    (disk, at) => disk && { path: paths[at]!, disk, committed: committed?.[at] },
  )
  if (destination)
    await checkFit(
      root,
      files.filter((file) => file !== null),
      maxBytes,
    )
  const [read, writer] = [contentReader(root, options), destination?.writer]
  const start = writer?.objects.addedBytes ?? 0
  const checkAdded = () => {
    const added = (writer?.objects.addedBytes ?? 0) - start
    if (added > maxBytes) throw new OverLimitError(added)
  }
  const values = await mapUntilFailure(files, async (file): Promise<FileItem['value']> => {
    if (!file || file.disk.kind === 'special') return null
    checkAdded()
    return file.disk.kind === 'folder' ? { kind: 'folder', mode: file.disk.mode } : read(file)
  }).finally(() => writer?.finish())
  checkAdded()
  return values
}

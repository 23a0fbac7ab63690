// Captures the files and folders of a snapshot.
import type { Bytes } from '../../../shared/util/bytes'
import { mapLimited, mapUntilFailure } from '../../../shared/util/concurrency'
import type { DiskEntry, Root } from '../../fs/inspect'
import { inspectEachOnce } from '../../fs/spelling'
import type { Content, ItemOf } from '../items'
import { HUGE_SHARE, OverLimitError } from '../store/limit'
import { compressionOf, contentReader, type FileToCapture, type ReadOptions } from './capture-content'
import { MIN_FOR_DATA_FILE, inspectAndCopy } from './data-file'

type FileItem = ItemOf<'file'>

export interface CaptureOptions extends ReadOptions {
  /** For each path, as in `FileToCapture`. */
  committed?: readonly (string | null)[]
  /** The most that the copies may add to the store. */
  maxBytes?: number
  /** Where the bytes of small files go if the paths are very many. They count towards `maxBytes`. */
  dataFile?: string
}

/** Refuses large files before any of them is read whole. */
async function checkFit(root: Root, files: FileToCapture[], maxBytes: number): Promise<void> {
  const copied = files.filter(({ committed }) => !committed)
  if (copied.reduce((sum, { disk }) => sum + disk.size, 0) <= maxBytes) return
  const sizes = await mapLimited(copied, async (file) => file.disk.size * (await compressionOf(root, file)))
  const expected = sizes.reduce((sum, size) => sum + size, 0)
  if (expected > maxBytes) throw new OverLimitError(expected)
}

function inspect(root: Root, paths: Bytes[], options: CaptureOptions): Promise<(DiskEntry | Content | null)[]> {
  const { committed, dataFile, oidLength, maxBytes = Infinity } = options
  const isWanted = (at: number) => !committed?.[at]
  if (!dataFile || paths.filter((_, at) => isWanted(at)).length < MIN_FOR_DATA_FILE) return inspectEachOnce(root, paths)
  // Beyond a small share of the limit, the room that compressing saves matters more than the time.
  return inspectAndCopy(root, paths, { path: dataFile, oidLength, isWanted, maxBytes: maxBytes * HUGE_SHARE })
}

export async function captureFiles(root: Root, paths: Bytes[], options: CaptureOptions): Promise<FileItem['value'][]> {
  const { committed, destination, maxBytes = Infinity } = options
  const files: (FileToCapture & { at: number })[] = []
  let dataBytes = 0
  const values = (await inspect(root, paths, options)).map((disk, at): FileItem['value'] => {
    if (!disk || disk.kind === 'special') return null
    if (disk.kind === 'folder') return { kind: 'folder', mode: disk.mode }
    if ('offset' in disk) {
      dataBytes += disk.size
      return disk
    }
    files.push({ at, path: paths[at]!, disk, committed: committed?.[at] })
    return null
  })
  if (destination) await checkFit(root, files, maxBytes - dataBytes)
  const [read, writer] = [contentReader(root, options), destination?.writer]
  const start = (writer?.objects.addedBytes ?? 0) - dataBytes
  const checkAdded = () => {
    const added = (writer?.objects.addedBytes ?? 0) - start
    if (added > maxBytes) throw new OverLimitError(added)
  }
  await mapUntilFailure(files, async (file) => {
    checkAdded()
    values[file.at] = await read(file)
  }).finally(() => writer?.finish())
  checkAdded()
  return values
}

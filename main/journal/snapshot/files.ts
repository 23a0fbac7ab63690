// Captures and restores the files and folders of a snapshot.
import { randomUUID } from 'node:crypto'
import * as fs from 'node:fs/promises'
import { asBytes, compareBytes, displayPath, type Bytes } from '../../../shared/util/bytes'
import { ancestorsOf, folderOf } from '../../../shared/util/paths'
import { ProblemError } from '../../../shared/util/problem'
import { mapLimited } from '../../../shared/util/concurrency'
import { absolutePath, inspectPaths, listBelow, nullIfMissing, type Root } from '../../fs/inspect'
import { inspectEachOnce } from '../../fs/spelling'
import { contentOf, type Content, type ItemOf } from '../items'
import { OverLimitError } from '../store/limit'
import { captureContent, compressionOf, type Destination, type FileToCapture } from './capture-content'
import type { SavedBytes } from './saved-bytes'

type FileItem = ItemOf<'file'>

const TEMPORARY = /^\.pathlight-[0-9a-f-]{36}$/

const blocked = (path: Bytes) => new ProblemError(`${displayPath(path)} is in the way.`, 'Move it, and try again.')

/**
 * Stops at the first failure, but throws it only once the work already started has ended, so that nothing is still
 * writing when the caller handles it.
 */
async function mapUntilFailure<T, R>(items: readonly T[], work: (item: T) => Promise<R>): Promise<R[]> {
  const errors: unknown[] = []
  const results = await mapLimited(items, async (item) =>
    errors.length > 0 ? undefined : work(item).catch((error: unknown) => void errors.push(error)),
  )
  if (errors.length > 0) throw errors[0]
  return results as R[]
}

export interface CaptureOptions {
  oidLength: number
  /** For each path, as in `FileToCapture`. */
  committed?: readonly (string | null)[]
  /** Null to only hash the files. */
  destination: Destination | null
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
  const { oidLength, committed, destination, maxBytes = Infinity } = options
  const files = (await inspectEachOnce(root, paths)).map(
    (disk, at) => disk && { path: paths[at]!, disk, committed: committed?.[at] },
  )
  if (destination)
    await checkFit(
      root,
      files.filter((file) => file !== null),
      maxBytes,
    )
  const start = destination?.objects.addedBytes ?? 0
  return mapUntilFailure(files, async (file) => {
    if (!file || file.disk.kind === 'special') return null
    if (file.disk.kind === 'folder') return { kind: 'folder', mode: file.disk.mode }
    const content = await captureContent(root, file, oidLength, destination)
    const added = (destination?.objects.addedBytes ?? 0) - start
    if (added > maxBytes) throw new OverLimitError(added)
    return content
  })
}

/** Throws if restoring the items would write through, or delete, a path that is not among them. */
export async function checkRoomFor(root: Root, items: FileItem[]): Promise<void> {
  const covered = new Set(items.map(({ name }) => name))
  const wanted = items.filter(contentOf).map(({ name }) => name)
  const folders = [...new Set(wanted.flatMap(ancestorsOf))].filter((folder) => !covered.has(folder))
  for (const [at, entry] of (await inspectPaths(root, folders)).entries()) {
    if (entry && entry.kind !== 'folder') throw blocked(folders[at]!)
  }
  for (const [at, entry] of (await inspectPaths(root, wanted)).entries()) {
    const { files } = entry?.kind === 'folder' ? await listBelow(root, wanted[at]!) : { files: [] }
    const obstacle = files.find((path) => !covered.has(path))
    if (obstacle) throw blocked(obstacle)
  }
}

/** Throws if a file or a symlink stands where the folder, or one above it, should be. */
export async function checkRouteTo(root: Root, folder: Bytes): Promise<void> {
  const route = ancestorsOf(folder)
  const obstacle = route[(await inspectPaths(root, route)).findIndex((entry) => entry && entry.kind !== 'folder')]
  if (obstacle) throw blocked(obstacle)
}

/** The folders above these files that exist now, including the root. */
async function foldersAround(root: Root, items: FileItem[]): Promise<Bytes[]> {
  const folders = [...new Set(items.flatMap(({ name }) => ancestorsOf(name)))]
  const found = await inspectPaths(root, folders)
  return [asBytes(''), ...folders.filter((_, at) => found[at]?.kind === 'folder')]
}

/** Throws if a folder that would gain or lose something is read-only. */
export async function checkWritable(root: Root, items: FileItem[]): Promise<void> {
  const present = new Set(await foldersAround(root, items))
  const nearest = items
    .filter(({ name, value }) => !(value?.kind === 'folder' && present.has(name)))
    .map(({ name }) => ancestorsOf(name).findLast((folder) => present.has(folder)) ?? '')
  await mapLimited([...new Set(nearest)], (folder) => fs.access(absolutePath(root, folder), fs.constants.W_OK))
}

/** Removes the temporary files that a kill left between writing a file and renaming it. */
export async function removeTemporaries(root: Root, items: FileItem[]): Promise<void> {
  const own = new Set<string>(items.map(({ name }) => name))
  for (const folder of await foldersAround(root, items)) {
    const names = (await fs.readdir(absolutePath(root, folder))).filter((name) => TEMPORARY.test(name))
    const paths = names.map((name) => (folder ? `${folder}/${name}` : name)).filter((path) => !own.has(path))
    await mapLimited(paths, (path) => fs.unlink(absolutePath(root, path)))
  }
}

export async function checkSavedBytes(items: FileItem[], saved: SavedBytes, nextStep?: string): Promise<void> {
  await mapUntilFailure(items.filter(contentOf), async (item) => {
    if (!(await saved.isIntact(contentOf(item)!)))
      throw new ProblemError(
        `The saved copy of ${displayPath(item.name)} is damaged, so nothing was changed.`,
        nextStep,
      )
  })
}

/** Writes a temporary file and renames it, so that no file is left half written and no symlink is followed. */
async function writeContent(root: Root, path: Bytes, content: Content, saved: SavedBytes): Promise<void> {
  const temporary = absolutePath(root, `${folderOf(path)}.pathlight-${randomUUID()}`)
  try {
    if (content.kind === 'symlink') {
      for await (const target of saved.read(content)) await fs.symlink(target, temporary)
    } else {
      await fs.writeFile(temporary, saved.read(content), { flag: 'wx', mode: 0o600 })
      await fs.chmod(temporary, content.mode)
    }
    await fs.rename(temporary, absolutePath(root, path))
  } catch (error) {
    await fs.rm(temporary, { force: true })
    throw error
  }
}

export async function restoreFiles(root: Root, items: FileItem[], saved: SavedBytes): Promise<void> {
  const sorted = items.toSorted((a, b) => compareBytes(a.name, b.name))
  const found = await inspectPaths(
    root,
    sorted.map(({ name }) => name),
  )
  const current = new Map(sorted.map(({ name }, at) => [name, found[at]]))
  const isFolder = (name: Bytes) => current.get(name)?.kind === 'folder'

  const leaving = sorted.filter((item) => !contentOf(item) && current.get(item.name) && !isFolder(item.name))
  await mapUntilFailure(leaving, ({ name }) => fs.unlink(absolutePath(root, name)).catch(nullIfMissing))
  for (const item of sorted.toReversed()) {
    if (!isFolder(item.name) || item.value?.kind === 'folder') continue
    const emptied = item.value ? (await listBelow(root, item.name)).folders.toReversed() : [item.name]
    // A folder that has gained other files stays.
    for (const folder of emptied) await fs.rmdir(absolutePath(root, folder)).catch(() => undefined)
  }

  const folders = sorted.filter(({ value }) => value?.kind === 'folder')
  const files = sorted.filter(contentOf)
  const parents = new Set([
    ...folders.map(({ name }) => asBytes(`${name}/`)),
    ...files.map(({ name }) => folderOf(name)),
  ])
  for (const folder of parents) {
    await checkRouteTo(root, folder)
    await fs.mkdir(absolutePath(root, folder), { recursive: true })
  }
  // Symlinks come last: on a disk that ignores case, a link could take the place of another file's folder.
  for (const kind of ['file', 'symlink']) {
    const some = files.filter(({ value }) => value?.kind === kind)
    await mapUntilFailure(some, (item) => writeContent(root, item.name, contentOf(item)!, saved))
  }
  const made = await inspectPaths(
    root,
    folders.map(({ name }) => name),
  )
  for (const [at, { name, value }] of folders.entries()) {
    if (made[at]?.kind === 'folder') await fs.chmod(absolutePath(root, name), value!.mode)
  }
}

// Files are kept as raw bytes, outside Git's object store, so no filter or line-end setting can alter them.
import { createHash, randomUUID } from 'node:crypto'
import { createReadStream } from 'node:fs'
import * as fs from 'node:fs/promises'
import { asBytes, compareBytes, displayPath, type Bytes } from '../../../shared/util/bytes'
import { ancestorsOf, folderOf } from '../../../shared/util/paths'
import { ProblemError } from '../../../shared/util/problem'
import { formatSize } from '../../../shared/util/wording'
import { mapLimited } from '../../../shared/util/concurrency'
import { absolutePath, inspectPaths, listBelow, nullIfMissing, type DiskEntry, type Root } from '../../fs/inspect'
import { inspectEachOnce } from '../../fs/spelling'
import { contentOf, type Content, type ItemOf } from '../items'

type FileItem = ItemOf<'file'>

const CHUNK = 1024 * 1024
const TEMPORARY = /^\.pathlight-[0-9a-f-]{36}$/

const blocked = (path: Bytes) => new ProblemError(`${displayPath(path)} is in the way.`, 'Move it, and try again.')

/** The snapshot's data file, which captured bytes are appended to. */
export interface DataFile {
  file: fs.FileHandle
  used: number
  maxBytes: number
}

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

async function* chunksOf(root: Root, path: Bytes, { kind, size }: DiskEntry): AsyncGenerator<Buffer> {
  const absolute = absolutePath(root, path)
  if (kind === 'symlink') yield await fs.readlink(absolute, { encoding: 'buffer' })
  else if (size <= CHUNK) yield await fs.readFile(absolute)
  else yield* createReadStream(absolute, { highWaterMark: CHUNK }) as AsyncIterable<Buffer>
}

async function captureContent(root: Root, path: Bytes, entry: DiskEntry, dataFile: DataFile | null): Promise<Content> {
  const offset = dataFile?.used ?? 0
  if (dataFile) dataFile.used += entry.size
  const hash = createHash('sha256')
  let size = 0
  for await (const chunk of chunksOf(root, path, entry)) {
    if (dataFile && size + chunk.length > entry.size) throw new Error(`${displayPath(path)} is being written to.`)
    hash.update(chunk)
    for (let done = 0; dataFile && done < chunk.length;) {
      done += (await dataFile.file.write(chunk, done, chunk.length - done, offset + size + done)).bytesWritten
    }
    size += chunk.length
  }
  const kind = entry.kind === 'symlink' ? 'symlink' : 'file'
  return { kind, mode: entry.mode, size, hash: hash.digest('hex'), ...(dataFile && { offset }) }
}

export async function captureFiles(
  root: Root,
  paths: Bytes[],
  dataFile: DataFile | null,
): Promise<FileItem['value'][]> {
  const entries = await inspectEachOnce(root, paths)
  const total = entries.reduce((sum, entry) => sum + (entry?.kind === 'file' ? entry.size : 0), dataFile?.used ?? 0)
  if (dataFile && total > dataFile.maxBytes) {
    throw new Error(`The files come to ${formatSize(total)}, and snapshots may take ${formatSize(dataFile.maxBytes)}.`)
  }
  return mapUntilFailure([...paths.entries()], async ([at, path]) => {
    const entry = entries[at]
    if (!entry || entry.kind === 'special') return null
    return entry.kind === 'folder' ? { kind: 'folder', mode: entry.mode } : captureContent(root, path, entry, dataFile)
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

async function* keptChunks(data: fs.FileHandle, { offset = 0, size }: Content): AsyncGenerator<Buffer> {
  for (let done = 0; done < size; done += CHUNK) {
    const chunk = Buffer.alloc(Math.min(CHUNK, size - done))
    await data.read(chunk, 0, chunk.length, offset + done)
    yield chunk
  }
}

export async function checkKeptBytes(items: FileItem[], data: fs.FileHandle, nextStep: string): Promise<void> {
  await mapLimited(items.filter(contentOf), async (item) => {
    const hash = createHash('sha256')
    for await (const chunk of keptChunks(data, contentOf(item)!)) hash.update(chunk)
    if (hash.digest('hex') !== contentOf(item)!.hash) {
      throw new ProblemError(
        `The saved copy of ${displayPath(item.name)} is damaged, so nothing was changed.`,
        nextStep,
      )
    }
  })
}

/** Writes a temporary file and renames it, so that no file is left half written and no symlink is followed. */
async function writeContent(root: Root, path: Bytes, content: Content, data: fs.FileHandle): Promise<void> {
  const temporary = absolutePath(root, `${folderOf(path)}.pathlight-${randomUUID()}`)
  try {
    if (content.kind === 'symlink') {
      for await (const target of keptChunks(data, content)) await fs.symlink(target, temporary)
    } else {
      await fs.writeFile(temporary, keptChunks(data, content), { flag: 'wx', mode: 0o600 })
      await fs.chmod(temporary, content.mode)
    }
    await fs.rename(temporary, absolutePath(root, path))
  } catch (error) {
    await fs.rm(temporary, { force: true })
    throw error
  }
}

export async function restoreFiles(root: Root, items: FileItem[], data: fs.FileHandle): Promise<void> {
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
    await mapUntilFailure(some, (item) => writeContent(root, item.name, contentOf(item)!, data))
  }
  const made = await inspectPaths(
    root,
    folders.map(({ name }) => name),
  )
  for (const [at, { name, value }] of folders.entries()) {
    if (made[at]?.kind === 'folder') await fs.chmod(absolutePath(root, name), value!.mode)
  }
}

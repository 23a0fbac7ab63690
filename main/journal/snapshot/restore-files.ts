// Writes the files and folders of a snapshot back, and makes the checks that come first.
import { randomUUID } from 'node:crypto'
import { closeSync, fchmodSync, mkdirSync, openSync, rmSync, symlinkSync, unlinkSync, writeFileSync } from 'node:fs'
import * as fs from 'node:fs/promises'
import { asBytes, compareBytes, displayPath, type Bytes } from '../../../shared/util/bytes'
import { ancestorsOf, folderOf } from '../../../shared/util/paths'
import { ProblemError } from '../../../shared/util/problem'
import { mapLimited, mapUntilFailure } from '../../../shared/util/concurrency'
import {
  absolutePath,
  foldersAbove,
  inspectPaths,
  listBelow,
  nullIfMissing,
  pathsIn,
  type Root,
} from '../../fs/inspect'
import { mapInTurns } from '../../fs/in-turns'
import { rename, renameSync } from '../../fs/rename'
import { readSpellings } from '../../fs/spelling'
import { contentOf, type Content, type ItemOf } from '../items'
import { isSmall, type SavedBytes } from './saved-bytes'

type FileItem = ItemOf<'file'>

const TEMPORARY = /^\.pathlight-[0-9a-f-]{36}$/

/** From this many files on, each is deleted before its new version takes its place, as Git does. See `restoreFiles`. */
const MANY_FILES = 100

const blocked = (path: Bytes) => new ProblemError(`${displayPath(path)} is in the way.`, 'Move it, and try again.')

/** Throws if restoring the items would write through, or delete, a path that is not among them. */
export async function checkRoomFor(root: Root, items: FileItem[]): Promise<void> {
  const covered = new Set(items.map(({ name }) => name))
  const requireCovered = async (paths: Bytes[]) => {
    // On a disk that ignores case, an item can have the path under another spelling.
    const others = paths.filter((path) => !covered.has(path))
    const obstacle = (await readSpellings(root, others)).find((path) => !covered.has(path))
    if (obstacle) throw blocked(obstacle)
  }
  const wanted = items.filter(contentOf).map(({ name }) => name)
  const folders = foldersAbove(wanted).filter((folder) => !covered.has(folder))
  const found = await inspectPaths(root, folders)
  await requireCovered(folders.filter((_, at) => found[at] && found[at].kind !== 'folder'))
  for (const [at, entry] of (await inspectPaths(root, wanted)).entries()) {
    if (entry?.kind === 'folder') await requireCovered((await listBelow(root, wanted[at]!)).files)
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
  const folders = foldersAbove(items.map(({ name }) => name))
  const found = await inspectPaths(root, folders)
  return [asBytes(''), ...folders.filter((_, at) => found[at]?.kind === 'folder')]
}

/** Throws if a folder that would gain or lose something is read-only. */
export async function checkWritable(root: Root, items: FileItem[]): Promise<void> {
  const present = new Set(await foldersAround(root, items))
  const written = items.filter(({ name, value }) => !(value?.kind === 'folder' && present.has(name)))
  const parents = new Set(written.map(({ name }) => folderOf(name)))
  const nearest = [...parents].map((parent) => ancestorsOf(parent).findLast((folder) => present.has(folder)) ?? '')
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

const bySize = (files: FileItem[]): [small: FileItem[], large: FileItem[]] => [
  files.filter((item) => isSmall(contentOf(item)!)),
  files.filter((item) => !isSmall(contentOf(item)!)),
]

export async function checkSavedBytes(items: FileItem[], saved: SavedBytes, nextStep?: string): Promise<void> {
  const damaged = ({ name }: FileItem) =>
    new ProblemError(`The saved copy of ${displayPath(name)} is damaged, so nothing was changed.`, nextStep)
  const [small, large] = bySize(items.filter(contentOf))
  await mapInTurns(small, (item) => {
    if (!saved.isSmallIntact(contentOf(item)!)) throw damaged(item)
  })
  await mapUntilFailure(large, async (item) => {
    if (!(await saved.isIntact(contentOf(item)!))) throw damaged(item)
  })
}

/** Files are written under this name and then renamed, so that none is left half written and no symlink is followed. */
const temporaryName = () => `.pathlight-${randomUUID()}`

async function writeLarge(root: Root, path: Bytes, content: Content, saved: SavedBytes): Promise<void> {
  const temporary = absolutePath(root, folderOf(path) + temporaryName())
  try {
    await fs.writeFile(temporary, saved.read(content), { flag: 'wx', mode: 0o600 })
    await fs.chmod(temporary, content.mode)
    await rename(temporary, absolutePath(root, path))
  } catch (error) {
    await fs.rm(temporary, { force: true })
    throw error
  }
}

function ignoreMissing(work: () => void): void {
  try {
    work()
  } catch (error) {
    nullIfMissing(error)
  }
}

function createFile(path: string | Buffer, bytes: Buffer, mode: number): void {
  const file = openSync(path, 'wx', 0o600)
  try {
    writeFileSync(file, bytes)
    fchmodSync(file, mode)
  } finally {
    closeSync(file)
  }
}

/** `isInTheWay`: the path's present file is to be deleted first. */
async function writeSmall(root: Root, items: FileItem[], saved: SavedBytes, isInTheWay: (path: Bytes) => boolean) {
  const [locate, name] = [pathsIn(root), temporaryName()]
  await mapInTurns(items, (item) => {
    const [content, path, temporary] = [contentOf(item)!, locate(item.name), locate(folderOf(item.name) + name)]
    try {
      if (content.kind === 'symlink') symlinkSync(saved.readSmall(content), temporary)
      else createFile(temporary, saved.readSmall(content), content.mode)
      if (isInTheWay(item.name)) ignoreMissing(() => unlinkSync(path))
      renameSync(temporary, path)
    } catch (error) {
      rmSync(temporary, { force: true })
      throw error
    }
  })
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
  const locate = pathsIn(root)
  await mapInTurns(leaving, ({ name }) => ignoreMissing(() => unlinkSync(locate(name))))
  for (const item of sorted.toReversed()) {
    if (!isFolder(item.name) || item.value?.kind === 'folder') continue
    // On a disk that ignores case, the folder may be gone already under another spelling.
    const below = item.value ? await listBelow(root, item.name).catch(nullIfMissing) : null
    const emptied = below?.folders.toReversed() ?? [item.name]
    // A folder that has gained other files stays.
    for (const folder of emptied) await fs.rmdir(absolutePath(root, folder)).catch(() => undefined)
  }

  const folders = sorted.filter(({ value }) => value?.kind === 'folder')
  const files = sorted.filter(contentOf)
  const parents = new Set([
    ...folders.map(({ name }) => asBytes(`${name}/`)),
    ...files.map(({ name }) => folderOf(name)),
  ])
  const route = foldersAbove([...parents]).sort(compareBytes)
  const onRoute = await inspectPaths(root, route)
  const obstacle = route.find((_, at) => onRoute[at] && onRoute[at].kind !== 'folder')
  if (obstacle) throw blocked(obstacle)
  await mapInTurns(
    route.filter((_, at) => !onRoute[at]),
    (folder) => mkdirSync(locate(folder), { recursive: true }),
  )
  const [small, large] = bySize(files)
  await mapUntilFailure(large, (item) => writeLarge(root, item.name, contentOf(item)!, saved))
  // ext4 starts to write a file out when it is renamed over another, which takes longer than all the rest.
  const isInTheWay = (name: Bytes) => files.length >= MANY_FILES && current.get(name)?.kind === 'file'
  // Symlinks come last: on a disk that ignores case, a link could take the place of another file's folder.
  for (const kind of ['file', 'symlink'])
    await writeSmall(
      root,
      small.filter(({ value }) => value?.kind === kind),
      saved,
      isInTheWay,
    )
  const made = await inspectPaths(
    root,
    folders.map(({ name }) => name),
  )
  for (const [at, { name, value }] of folders.entries()) {
    if (made[at]?.kind === 'folder') await fs.chmod(absolutePath(root, name), value!.mode)
  }
}

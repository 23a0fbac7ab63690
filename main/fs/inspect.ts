import { lstatSync, readdirSync, type Dirent, type Stats } from 'node:fs'
import { mkdir, readFile, readlink, writeFile } from 'node:fs/promises'
import { MODE } from '../../shared/model/entry'
import { asBytes, toBytes, type Bytes } from '../../shared/util/bytes'
import { ancestorsOf, folderOf, withoutTrailingSlash } from '../../shared/util/paths'
import { bufferOf, nativeIn } from './buffers'
import { errorCode } from './errno'
import { mapInTurns, takeTurns } from './in-turns'

/** The root of a working tree. */
export interface Root {
  folder: string
}

export interface DiskEntry {
  kind: 'file' | 'symlink' | 'folder' | 'special'
  /** The permission bits. */
  mode: number
  size: number
}

/** The result is bytes, since a file name need not be UTF-8. */
export const absolutePath = ({ folder }: Root, path: string): Buffer => bufferOf(`${toBytes(folder)}/${path}`)

/** Like `absolutePath`, and quicker for many paths. */
export const pathsIn = ({ folder }: Root): ((path: string) => string | Buffer) => nativeIn(`${toBytes(folder)}/`)

export function nullIfMissing(error: unknown): null {
  const code = errorCode(error)
  if (code === 'ENOENT' || code === 'ENOTDIR' || code === 'ENAMETOOLONG') return null
  throw error
}

/** Like `nullIfMissing`, and also null if the path is a folder. */
export const nullIfNoFile = (error: unknown): null => (errorCode(error) === 'EISDIR' ? null : nullIfMissing(error))

/** The mode that Git would record for this file. */
export const modeOnDisk = ({ kind, mode }: DiskEntry): string =>
  kind === 'symlink' ? MODE.symlink : kind === 'folder' ? MODE.submodule : mode & 0o100 ? MODE.executable : MODE.file

function describe(stats: Stats): DiskEntry {
  const kind = stats.isFile() ? 'file' : stats.isDirectory() ? 'folder' : stats.isSymbolicLink() ? 'symlink' : 'special'
  return { kind, mode: stats.mode & 0o7777, size: stats.size }
}

/** Another way to inspect the path at this position, which must not follow a symlink. With null, the usual one is taken. */
export type Inspector = (located: string | Buffer, at: number) => DiskEntry | null

/** Null for a path that is missing. As in Git, a path below a symlink counts as missing. */
export function inspectPaths(
  root: Root,
  paths: readonly Bytes[],
  inspector?: Inspector,
): Promise<(DiskEntry | null)[]> {
  const [folders, locate] = [new Map<Bytes, boolean>(), pathsIn(root)]
  const isFolder = (folder: Bytes): boolean =>
    folder === '' || (folders.get(folder) ?? folders.set(folder, inspect(folder)?.kind === 'folder').get(folder)!)
  const inspect = (path: Bytes, at?: number): DiskEntry | null => {
    if (!isFolder(withoutTrailingSlash(folderOf(path)))) return null
    const located = locate(path)
    const found = at !== undefined && inspector?.(located, at)
    if (found) return found
    try {
      const stats = lstatSync(located, { throwIfNoEntry: false })
      return stats ? describe(stats) : null
    } catch (error) {
      return nullIfMissing(error)
    }
  }
  return mapInTurns(paths, inspect)
}

/** Every folder that leads to one of these paths. One that ends with a slash is such a folder itself. */
export function foldersAbove(paths: readonly Bytes[]): Bytes[] {
  const parents = new Set<Bytes>()
  let last = ''
  for (const path of paths) {
    const parent = asBytes(path.slice(0, path.lastIndexOf('/') + 1))
    if (parent !== last) parents.add((last = parent))
  }
  return [...new Set([...parents].flatMap(ancestorsOf))]
}

/** A folder's entries, with their names as bytes. */
export function readEntries(folder: string | Buffer): Dirent[] {
  try {
    return readdirSync(folder, { encoding: 'latin1', withFileTypes: true })
  } catch {
    // Where the file system tells no types, Node looks each entry up, and gets its path right only from two Buffers.
    const entries = readdirSync(Buffer.from(folder), { encoding: 'buffer', withFileTypes: true })
    return entries.map((entry) => Object.assign(entry, { name: entry.name.toString('latin1') }))
  }
}

/** Everything below a folder, ignored or not. */
export async function listBelow(root: Root, folder: Bytes): Promise<{ files: Bytes[]; folders: Bytes[] }> {
  const [files, folders] = [[] as Bytes[], [folder]]
  const [locate, turn] = [pathsIn(root), takeTurns()]
  for (const parent of folders) {
    await turn()
    for (const entry of readEntries(locate(parent)))
      (entry.isDirectory() ? folders : files).push(asBytes(`${parent}/${entry.name}`))
  }
  return { files, folders }
}

/** A file's bytes or a symlink's target; null for anything else. */
export async function readContent(root: Root, path: Bytes): Promise<Buffer | null> {
  const [entry] = await inspectPaths(root, [path])
  if (entry?.kind === 'symlink') return readlink(absolutePath(root, path), { encoding: 'buffer' })
  return entry?.kind === 'file' ? readFile(absolutePath(root, path)) : null
}

/** Copies one file, if it exists, to the same place under another root. */
export async function copyInto(from: Root, to: Root, path: Bytes): Promise<void> {
  const content = await readContent(from, path)
  if (!content) return
  await mkdir(absolutePath(to, folderOf(path)), { recursive: true })
  await writeFile(absolutePath(to, path), content)
}

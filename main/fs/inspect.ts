import type { Stats } from 'node:fs'
import { lstat, mkdir, readFile, readdir, readlink, writeFile } from 'node:fs/promises'
import { MODE } from '../../shared/model/entry'
import { asBytes, toBytes, type Bytes } from '../../shared/util/bytes'
import { mapLimited } from '../../shared/util/concurrency'
import { folderOf, withoutTrailingSlash } from '../../shared/util/paths'
import { bufferOf, bytesOf } from './buffers'
import { errorCode } from './errno'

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

/** Null for a path that is missing. As in Git, a path below a symlink counts as missing. */
export function inspectPaths(root: Root, paths: readonly Bytes[]): Promise<(DiskEntry | null)[]> {
  const folders = new Map<Bytes, Promise<DiskEntry | null>>()
  const inspect = async (path: Bytes): Promise<DiskEntry | null> => {
    const parent = withoutTrailingSlash(folderOf(path))
    if (parent !== '') {
      if (!folders.has(parent)) folders.set(parent, inspect(parent))
      if ((await folders.get(parent))?.kind !== 'folder') return null
    }
    return lstat(absolutePath(root, path)).then(describe, nullIfMissing)
  }
  return mapLimited(paths, inspect)
}

/** Everything below a folder, ignored or not. */
export async function listBelow(root: Root, folder: Bytes): Promise<{ files: Bytes[]; folders: Bytes[] }> {
  const files: Bytes[] = []
  const folders = [folder]
  for (const parent of folders) {
    const names = await readdir(absolutePath(root, parent), { encoding: 'buffer' })
    const paths = names.map((name) => asBytes(`${parent}/${bytesOf(name)}`))
    const stats = await mapLimited(paths, (path) => lstat(absolutePath(root, path)))
    paths.forEach((path, at) => (stats[at]!.isDirectory() ? folders : files).push(path))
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

// Copies some files of a working tree into another folder, and later reports which copies were changed.
import { createHash } from 'node:crypto'
import { constants, createReadStream, type Stats } from 'node:fs'
import type { Effect } from '../../shared/model/plan'
import { asBytes, type Bytes } from '../../shared/util/bytes'
import { mapLimited } from '../../shared/util/concurrency'
import { bytesOf } from './buffers'
import { takeTurns } from './in-turns'
import {
  absolutePath,
  inspectPaths,
  modeOnDisk,
  nullIfMissing,
  readContent,
  readEntries,
  type DiskEntry,
  type Root,
} from './inspect'
import * as fs from 'node:fs/promises'

const LONG_AGO = 1000
const MAX_POINTER_BYTES = 1024
const LFS_POINTER = /^version https:\/\/git-lfs\S+\n(?:ext-.*\n)*oid sha256:(\w{64})\nsize (\d+)\n/
export const MAX_SHOWN = { file: 512 * 1024, total: 16 * 2 ** 20 }

export interface WrittenFile {
  path: Bytes
  effect: Effect
  /** The new content. Left out if the file is large. */
  result?: { content: Bytes; mode: string }
}

/** For each copied file, a stamp that changes when the copy is written again. */
export type CopyStamps = Map<Bytes, string>

export const copyStampOf = ({ ino, mtimeMs, size, mode }: Stats): string => `${ino} ${mtimeMs} ${size} ${mode}`

const stampAt = async (root: Root, path: Bytes) => copyStampOf(await fs.lstat(absolutePath(root, path)))

/**
 * Each copy keeps its original's timestamp, except that those in `backdated` get an old one. Those in `hollow` are left
 * empty. Folders must exist.
 */
export async function copyFiles(
  source: Root,
  target: Root,
  paths: Bytes[],
  backdated: ReadonlySet<Bytes>,
  hollow: ReadonlySet<Bytes>,
): Promise<CopyStamps> {
  const stamps = await mapLimited(paths, async (path) => {
    const [from, to] = [absolutePath(source, path), absolutePath(target, path)]
    const stats = await fs.lstat(from).catch(nullIfMissing)
    // Another program has just removed it.
    if (!stats) return []
    if (stats.isSymbolicLink()) await fs.symlink(await fs.readlink(from, { encoding: 'buffer' }), to)
    else if (stats.isFile() && !hollow.has(path)) await fs.copyFile(from, to, constants.COPYFILE_FICLONE)
    else await fs.writeFile(to, '')
    const time = backdated.has(path) ? LONG_AGO : Math.floor(stats.mtimeMs / 1000)
    await fs.lutimes(to, time, time)
    return [[path, await stampAt(target, path)] as const]
  })
  return new Map(stamps.flat())
}

async function digestOf(root: Root, path: Bytes, { kind }: DiskEntry): Promise<string> {
  if (kind === 'symlink') return bytesOf((await readContent(root, path))!)
  const hash = createHash('sha256')
  for await (const chunk of createReadStream(absolutePath(root, path))) hash.update(chunk as Buffer)
  return hash.digest('hex')
}

/**
 * Every file and folder below the root, and apart from them each nested `.git` folder. Of the `skipped` folders, only
 * `.git` is listed.
 */
export async function listCopies(root: Root, skipped: readonly Bytes[]) {
  const [files, folders, gitFolders]: [Bytes[], Bytes[], Bytes[]] = [[], [asBytes('')], []]
  const turn = takeTurns()
  for (const folder of folders) {
    await turn()
    for (const entry of readEntries(absolutePath(root, folder))) {
      const [path, isMarker] = [asBytes(folder === '' ? entry.name : `${folder}/${entry.name}`), entry.name === '.git']
      if (isMarker ? folder === '' : skipped.includes(folder)) continue
      ;(!entry.isDirectory() ? files : isMarker ? gitFolders : folders).push(path)
    }
  }
  return { files, folders: folders.slice(1), gitFolders }
}

/** A rehearsal leaves the pointer where Git LFS would write the large file. Returns what the pointer says of that file. */
async function largeFileAt(root: Root, path: Bytes, { kind, size }: DiskEntry) {
  if (kind !== 'file' || size > MAX_POINTER_BYTES) return null
  const [, digest, bytes] = LFS_POINTER.exec(bytesOf((await readContent(root, path))!)) ?? []
  return digest ? { digest, size: Number(bytes) } : null
}

/** Those of the `files` in `target` that were written since they were copied, each compared with the one in `source`. */
export async function compareCopies(
  source: Root,
  target: Root,
  files: Bytes[],
  stamps: CopyStamps,
): Promise<WrittenFile[]> {
  const isUntouched = await mapLimited(files, async (path) => stamps.get(path) === (await stampAt(target, path)))
  const paths = files.filter((_, at) => !isUntouched[at])
  const [before, after] = await Promise.all([inspectPaths(source, paths), inspectPaths(target, paths)])
  let shown = 0

  return mapLimited([...paths.entries()], async ([at, path]): Promise<WrittenFile> => {
    const [was, is] = [before[at], after[at]!]
    const isAlike = was && modeOnDisk(was) === modeOnDisk(is) && was.kind === is.kind
    const holds = async (size: number, digest: () => Promise<string> | string) =>
      isAlike && was.size === size && (await digestOf(source, path, was)) === (await digest())
    if (await holds(is.size, () => digestOf(target, path, is))) return { path, effect: null }
    const large = isAlike && (await largeFileAt(target, path, is))
    if (large && (await holds(large.size, () => large.digest))) return { path, effect: null }
    const effect = was && was.kind !== 'folder' ? 'modify' : 'add'
    if (is.size > MAX_SHOWN.file || (shown += is.size) > MAX_SHOWN.total) return { path, effect }
    return { path, effect, result: { content: bytesOf((await readContent(target, path))!), mode: modeOnDisk(is) } }
  })
}

// Copies some files of a working tree into another folder, and later reports which copies were changed.
import { createHash } from 'node:crypto'
import { constants, createReadStream } from 'node:fs'
import type { Effect } from '../../shared/model/plan'
import { asBytes, type Bytes } from '../../shared/util/bytes'
import { mapLimited } from '../../shared/util/concurrency'
import { bytesOf } from './buffers'
import { absolutePath, inspectPaths, listBelow, modeOnDisk, readContent, type DiskEntry, type Root } from './inspect'
import * as fs from 'node:fs/promises'

const LONG_AGO = 1000
const MAX_SHOWN = { file: 512 * 1024, total: 16 * 2 ** 20 }

export interface WrittenFile {
  path: Bytes
  effect: Effect
  /** The new content. Left out if the file is large. */
  result?: { content: Bytes; mode: string }
}

/** For each copied file, a stamp that changes when the copy is written again. */
export type CopyStamps = Map<Bytes, string>

const copyStampOf = async (root: Root, path: Bytes) => {
  const { ino, mtimeMs, size, mode } = await fs.lstat(absolutePath(root, path))
  return `${ino} ${mtimeMs} ${size} ${mode}`
}

/** Each copy keeps its original's timestamp, except that those in `backdated` get an old one. Folders must exist. */
export async function copyFiles(
  source: Root,
  target: Root,
  paths: Bytes[],
  backdated: ReadonlySet<Bytes>,
): Promise<CopyStamps> {
  const stamps = await mapLimited(paths, async (path) => {
    const [from, to] = [absolutePath(source, path), absolutePath(target, path)]
    const stats = await fs.lstat(from)
    if (stats.isSymbolicLink()) await fs.symlink(await fs.readlink(from, { encoding: 'buffer' }), to)
    else if (stats.isFile()) await fs.copyFile(from, to, constants.COPYFILE_FICLONE)
    else await fs.writeFile(to, '')
    const time = backdated.has(path) ? LONG_AGO : Math.floor(stats.mtimeMs / 1000)
    await fs.lutimes(to, time, time)
    return [path, await copyStampOf(target, path)] as const
  })
  return new Map(stamps)
}

async function digestOf(root: Root, path: Bytes, { kind }: DiskEntry): Promise<string> {
  if (kind === 'symlink') return bytesOf((await readContent(root, path))!)
  const hash = createHash('sha1')
  for await (const chunk of createReadStream(absolutePath(root, path))) hash.update(chunk as Buffer)
  return hash.digest('hex')
}

/** Every file and folder below the root. */
export async function listAll(root: Root): Promise<{ files: Bytes[]; folders: Bytes[] }> {
  const { files, folders } = await listBelow(root, asBytes('.'))
  const fromTop = (path: Bytes) => asBytes(path.slice(2))
  return { files: files.map(fromTop), folders: folders.slice(1).map(fromTop) }
}

/** Those of the `files` in `target` that were written since they were copied, each compared with the one in `source`. */
export async function compareCopies(
  source: Root,
  target: Root,
  files: Bytes[],
  stamps: CopyStamps,
): Promise<WrittenFile[]> {
  const isUntouched = await mapLimited(files, async (path) => stamps.get(path) === (await copyStampOf(target, path)))
  const paths = files.filter((_, at) => !isUntouched[at])
  const [before, after] = await Promise.all([inspectPaths(source, paths), inspectPaths(target, paths)])
  let shown = 0

  return mapLimited([...paths.entries()], async ([at, path]): Promise<WrittenFile> => {
    const [was, is] = [before[at], after[at]!]
    const isAlike = was && was.kind === is.kind && was.size === is.size && modeOnDisk(was) === modeOnDisk(is)
    if (isAlike && (await digestOf(source, path, was)) === (await digestOf(target, path, is)))
      return { path, effect: null }
    const effect = was && was.kind !== 'folder' ? 'modify' : 'add'
    if (is.size > MAX_SHOWN.file || (shown += is.size) > MAX_SHOWN.total) return { path, effect }
    return { path, effect, result: { content: bytesOf((await readContent(target, path))!), mode: modeOnDisk(is) } }
  })
}

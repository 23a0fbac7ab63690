// The few files of the working tree that a rehearsal works on, and what became of them.
import { constants, createReadStream } from 'node:fs'
import * as fs from 'node:fs/promises'
import { createHash } from 'node:crypto'
import { join } from 'node:path'
import { asBytes, toBytes, toText, type Bytes } from '../../../shared/util/bytes'
import { folderOf } from '../../../shared/util/paths'
import type { Effect } from '../../../shared/model/plan'
import { bufferOf, bytesOf, joinNul, splitNul } from '../../fs/buffers'
import { mapLimited } from '../../../shared/util/concurrency'
import { gitDirOf } from '../git-folder'
import { absolutePath, inspectPaths, listBelow, readContent, type DiskEntry, type Root } from '../../fs/inspect'
import { readStaleFiles } from '../working-tree/diff'
import { Git } from '../git'
import { PLAIN_INDEX, withScratch } from '../scratch-index'
import { modeOnDisk } from '../../state/content'

const LONG_AGO = 1000
const MAX_SHOWN = { file: 512 * 1024, total: 16 * 2 ** 20 }

export interface Props {
  files: Bytes[]
  /** Those among them that Git must not take for unchanged by their timestamps. */
  stale: Bytes[]
  /** Those among them that are skip-worktree or assumed unchanged, so that it is not known whether they are stale. */
  unwatched: Bytes[]
  folders: Bytes[]
  /** Each stands in as a folder with nothing but a link to its Git folder. */
  repositories: Bytes[]
}

export interface WrittenFile {
  path: Bytes
  effect: Effect
  /** Left out if it is large. */
  result?: { content: Bytes; mode: string }
}

function staleAmong(git: Git, unwatched: Bytes[]): Promise<Bytes[]> {
  return withScratch(git, async (scratch, folder) => {
    await fs.cp(join(await gitDirOf(git), 'index'), join(folder, 'index'), { preserveTimestamps: true })
    for (const flag of ['--no-assume-unchanged', '--no-skip-worktree']) {
      await scratch.output([...PLAIN_INDEX, 'update-index', flag, '-z', '--stdin'], { input: joinNul(unwatched) })
    }
    return splitNul(await readStaleFiles(scratch))
  })
}

const stampOf = async (root: Root, path: Bytes) => {
  const { ino, mtimeMs, size, mode } = await fs.lstat(absolutePath(root, path))
  return `${ino} ${mtimeMs} ${size} ${mode}`
}

/** Gives a stamp of each copy, by which `compareFiles` knows whether it was written again. */
export async function copyFiles(git: Git, stage: Root, props: Props): Promise<Map<Bytes, string>> {
  const stale = new Set([...props.stale, ...(props.unwatched.length > 0 ? await staleAmong(git, props.unwatched) : [])])
  for (const folder of new Set([...props.folders, ...props.repositories, ...props.files.map(folderOf)])) {
    await fs.mkdir(absolutePath(stage, folder), { recursive: true })
  }
  for (const path of props.repositories) {
    const gitDir = await new Git(join(git.folder, toText(path))).line([
      'rev-parse',
      '--resolve-git-dir',
      join(git.folder, toText(path), '.git'),
    ])
    if (gitDir) await fs.writeFile(absolutePath(stage, `${path}/.git`), bufferOf(toBytes(`gitdir: ${gitDir}\n`)))
  }
  const stamps = await mapLimited(props.files, async (path) => {
    const [from, to] = [absolutePath(git, path), absolutePath(stage, path)]
    const stats = await fs.lstat(from)
    if (stats.isSymbolicLink()) await fs.symlink(await fs.readlink(from, { encoding: 'buffer' }), to)
    else if (stats.isFile()) await fs.copyFile(from, to, constants.COPYFILE_FICLONE)
    else await fs.writeFile(to, '')
    const time = stale.has(path) ? LONG_AGO : Math.floor(stats.mtimeMs / 1000)
    await fs.lutimes(to, time, time)
    return [path, await stampOf(stage, path)] as const
  })
  return new Map(stamps)
}

async function digestOf(root: Root, path: Bytes, { kind }: DiskEntry): Promise<string> {
  if (kind === 'symlink') return bytesOf((await readContent(root, path))!)
  const hash = createHash('sha1')
  for await (const chunk of createReadStream(absolutePath(root, path))) hash.update(chunk as Buffer)
  return hash.digest('hex')
}

async function filesIn(stage: Root): Promise<{ files: Bytes[]; folders: Bytes[] }> {
  const { files, folders } = await listBelow(stage, asBytes('.'))
  const fromTop = (path: Bytes) => asBytes(path.slice(2))
  return { files: files.map(fromTop), folders: folders.slice(1).map(fromTop) }
}

/** Every file that the rehearsal wrote or removed, with the effect that this would have on the real one. */
export async function compareFiles(git: Git, stage: Root, props: Props, stamps: Map<Bytes, string>) {
  const { files, folders } = await filesIn(stage)
  const links = new Set(props.repositories.map((path) => `${path}/.git`))
  const stamped = await mapLimited(
    files,
    async (path) => links.has(path) || stamps.get(path) === (await stampOf(stage, path)),
  )
  const paths = files.filter((_, at) => !stamped[at])
  const [before, after] = await Promise.all([inspectPaths(git, paths), inspectPaths(stage, paths)])
  let shown = 0

  const written = await mapLimited([...paths.entries()], async ([at, path]): Promise<WrittenFile> => {
    const [was, is] = [before[at], after[at]!]
    const isAlike = was && was.kind === is.kind && was.size === is.size && modeOnDisk(was) === modeOnDisk(is)
    if (isAlike && (await digestOf(git, path, was)) === (await digestOf(stage, path, is))) return { path, effect: null }
    const effect = was && was.kind !== 'folder' ? 'modify' : 'add'
    if (is.size > MAX_SHOWN.file || (shown += is.size) > MAX_SHOWN.total) return { path, effect }
    return { path, effect, result: { content: bytesOf((await readContent(stage, path))!), mode: modeOnDisk(is) } }
  })
  const remaining = new Set<string>([...files, ...folders.map((path) => `${path}/`)])
  const removed = props.files.filter((path) => !remaining.has(path))
  return {
    written: [...written, ...removed.map((path): WrittenFile => ({ path, effect: 'delete' }))],
    removedFolders: props.folders.filter((path) => path !== '' && !remaining.has(`${path}/`)),
    removedRepositories: props.repositories.filter((path) => !remaining.has(`${path}/.git`)),
  }
}

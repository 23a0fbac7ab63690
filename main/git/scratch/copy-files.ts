// Copies the few files of the working tree that a rehearsal needs, and reports how the rehearsal changed them.
import { cp, lstat, mkdir, realpath, writeFile } from 'node:fs/promises'
import { join, relative } from 'node:path'
import { asBytes, toText, type Bytes } from '../../../shared/util/bytes'
import { folderOf, withoutTrailingSlash } from '../../../shared/util/paths'
import { joinNul, splitNul } from '../../fs/buffers'
import {
  compareCopies,
  copyFiles,
  copyStampOf,
  listCopies,
  type CopyStamps,
  type WrittenFile,
} from '../../fs/file-copies'
import { absolutePath, type Root } from '../../fs/inspect'
import { Git } from '../git'
import { gitDirOf, rememberGitDir } from '../git-folder'
import { setIndexFlag } from '../index-file/update-index'
import { PLAIN_INDEX, withScratch } from '../scratch-index'
import { readStaleFiles } from '../working-tree/diff'
import type { GitFolders } from './git-folders'

export interface PathsToCopy {
  files: Bytes[]
  /** Those of the files whose content Git must compare, instead of trusting their timestamps. */
  stale: Bytes[]
  /** Those of the files that are skip-worktree or assume-unchanged, so that it is unknown whether they are stale. */
  flagged: Bytes[]
  /** Those of the files whose content does not matter. Each becomes an empty file. */
  hollow: Bytes[]
  folders: Bytes[]
  /** Nested repositories. Each gets a copy of its refs, and of no files. */
  repositories: Bytes[]
}

/** Git does not compare the files of flagged entries, so their flags are first cleared in a copy of the index. */
function readStaleAmongFlagged(git: Git, flagged: Bytes[]): Promise<Bytes[]> {
  return withScratch(git, async (scratch, folder) => {
    await cp(join(await gitDirOf(git), 'index'), join(folder, 'index'), { preserveTimestamps: true })
    for (const flag of ['--no-assume-unchanged', '--no-skip-worktree'] as const)
      await setIndexFlag(scratch, flag, joinNul(flagged), PLAIN_INDEX)
    return splitNul(await readStaleFiles(scratch))
  })
}

/** Git in the repository at `path`, whose `.git` may be a folder or a gitfile. Null if that is no repository. */
export async function openNested(git: Git, path: Bytes): Promise<Git | null> {
  const folder = join(git.folder, toText(path))
  const found = await git.line(['rev-parse', '--resolve-git-dir', join(folder, '.git')])
  if (found === null) return null
  const gitDir = await realpath(found)
  const nested = new Git(folder, { GIT_DIR: gitDir, GIT_WORK_TREE: folder })
  rememberGitDir(nested, gitDir)
  return nested
}

/** Makes the working tree at `folder` lead to its Git folder, unless that is its `.git` already. */
export async function linkGitFolder(folder: string, gitDir: string): Promise<void> {
  await mkdir(folder, { recursive: true })
  const way = relative(folder, gitDir).replaceAll('\\', '/')
  if (way !== '.git') await writeFile(join(folder, '.git'), `gitdir: ${way}\n`)
}

const markerOf = (path: Bytes) => asBytes(`${path}/.git`)

export class ScratchFiles {
  /** The inode of each nested repository's `.git`, by which it is found after a move. */
  private readonly markers = new Map<Bytes, number>()

  private constructor(
    private readonly real: Root,
    private readonly copy: Root,
    private readonly copied: PathsToCopy,
    private readonly stamps: CopyStamps,
  ) {}

  /** `submodules` are nested repositories that have been copied with their files. */
  static async copy(git: Git, copy: Root, copied: PathsToCopy, submodules: Bytes[], gitFolders: GitFolders) {
    const { files, folders, repositories, stale, flagged, hollow } = copied
    const staleFlagged = flagged.length > 0 ? await readStaleAmongFlagged(git, flagged) : []
    for (const folder of new Set([...folders, ...repositories, ...files.map(folderOf)]))
      await mkdir(absolutePath(copy, folder), { recursive: true })
    const stamps = await copyFiles(git, copy, files, new Set([...stale, ...staleFlagged]), new Set(hollow))
    for (const path of repositories) {
      const nested = await openNested(git, path)
      if (nested) await linkGitFolder(join(copy.folder, toText(path)), (await gitFolders.copy(nested, false)).gitDir)
      // To Git this is an ordinary folder, so it must not be empty.
      else await writeFile(absolutePath(copy, markerOf(path)), '')
    }
    const scratch = new ScratchFiles(git, copy, copied, stamps)
    for (const path of [...repositories, ...submodules]) {
      const stats = await lstat(absolutePath(copy, markerOf(path)))
      scratch.markers.set(path, stats.ino)
      if (stats.isFile()) stamps.set(markerOf(path), copyStampOf(stats))
    }
    return scratch
  }

  /** The files that were not copied, and are there now. Those in the `skipped` folders are left out. */
  async newFiles(skipped: readonly Bytes[]): Promise<Bytes[]> {
    return (await listCopies(this.copy, skipped)).files.filter((path) => !this.stamps.has(path))
  }

  /**
   * Every file that the rehearsal wrote or removed, with the effect that this would have on the real one. Of the `skipped`
   * folders only `.git` is looked at. `dissolved` are submodules whose files now count as this repository's.
   */
  async compare(skipped: readonly Bytes[], dissolved: ReadonlyMap<Bytes, ScratchFiles>) {
    const all = this.including(dissolved)
    const { files, folders, gitFolders } = await listCopies(this.copy, skipped)
    const written = await compareCopies(this.real, this.copy, files, all.stamps)
    const remaining = new Set<string>([...files, ...folders.map((path) => `${path}/`)])
    const removed = [...all.stamps.keys()].filter((path) => !remaining.has(path))

    const places = new Map<number, Bytes>()
    for (const marker of [...gitFolders, ...files.filter((path) => path.endsWith('/.git'))])
      places.set((await lstat(absolutePath(this.copy, marker))).ino, withoutTrailingSlash(folderOf(marker)))
    const known = new Set(all.markers.values())
    const isInPlace = (path: Bytes, inode: number) =>
      places.get(inode) === path || (all.stamps.has(markerOf(path)) && remaining.has(markerOf(path)))
    return {
      written: [...written, ...removed.map((path): WrittenFile => ({ path, effect: 'delete' }))],
      removedFolders: all.folders.filter((path) => path !== '' && !remaining.has(`${path}/`)),
      /** The nested repositories whose `.git` has left its place. `to` is where their folder is now. */
      movedRepositories: [...all.markers]
        .filter(([path, inode]) => !isInPlace(path, inode))
        .map(([path, inode]) => ({ path, to: places.get(inode) ?? null, hadFiles: !all.repositories.includes(path) })),
      /** The folders that have got a `.git` folder from nowhere. */
      newRepositories: [...places].flatMap(([inode, path]) =>
        !known.has(inode) && gitFolders.includes(markerOf(path)) ? path : [],
      ),
    }
  }

  private including(dissolved: ReadonlyMap<Bytes, ScratchFiles>) {
    const parts = [['', this] as const, ...[...dissolved].map(([path, files]) => [`${path}/`, files] as const)]
    const paths = (of: (files: ScratchFiles) => Bytes[]) =>
      parts.flatMap(([prefix, files]) => of(files).map((path) => asBytes(prefix + path)))
    const pairs = <V>(of: (files: ScratchFiles) => Map<Bytes, V>) =>
      new Map(
        parts.flatMap(([prefix, files]) => [...of(files)].map(([path, value]) => [asBytes(prefix + path), value])),
      )
    return {
      stamps: pairs(({ stamps }) => stamps),
      markers: pairs(({ markers }) => markers),
      folders: [...paths(({ copied }) => copied.folders), ...dissolved.keys()],
      repositories: paths(({ copied }) => copied.repositories),
    }
  }
}

// Copies the few files of the working tree that a rehearsal needs, and reports how the rehearsal changed them.
import { cp, mkdir, writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import { toBytes, toText, type Bytes } from '../../../shared/util/bytes'
import { folderOf } from '../../../shared/util/paths'
import { bufferOf, joinNul, splitNul } from '../../fs/buffers'
import { compareCopies, copyFiles, listAll, type CopyStamps, type WrittenFile } from '../../fs/file-copies'
import { absolutePath, type Root } from '../../fs/inspect'
import { Git } from '../git'
import { gitDirOf } from '../git-folder'
import { setIndexFlag } from '../index-file/update-index'
import { PLAIN_INDEX, withScratch } from '../scratch-index'
import { readStaleFiles } from '../working-tree/diff'

export interface PathsToCopy {
  files: Bytes[]
  /** Those of the files whose content Git must compare, instead of trusting their timestamps. */
  stale: Bytes[]
  /** Those of the files that are skip-worktree or assume-unchanged, so that it is unknown whether they are stale. */
  flagged: Bytes[]
  folders: Bytes[]
  /** Nested repositories. Each is copied as a folder with nothing but a link to its Git folder. */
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

/** The Git folder of the repository at `folder`, whose `.git` may be a folder or a gitfile. Null if there is none. */
const resolveGitDir = (folder: string) => new Git(folder).line(['rev-parse', '--resolve-git-dir', join(folder, '.git')])

/** Fills the scratch working tree at `target`. */
export async function copyWorktree(git: Git, target: Root, copied: PathsToCopy): Promise<CopyStamps> {
  const { files, folders, repositories, stale, flagged } = copied
  const staleFlagged = flagged.length > 0 ? await readStaleAmongFlagged(git, flagged) : []
  for (const folder of new Set([...folders, ...repositories, ...files.map(folderOf)]))
    await mkdir(absolutePath(target, folder), { recursive: true })
  for (const path of repositories) {
    const gitDir = await resolveGitDir(join(git.folder, toText(path)))
    if (gitDir) await writeFile(absolutePath(target, `${path}/.git`), bufferOf(toBytes(`gitdir: ${gitDir}\n`)))
  }
  return copyFiles(git, target, files, new Set([...stale, ...staleFlagged]))
}

/** Every file that the rehearsal wrote or removed, with the effect that this would have on the real one. */
export async function compareWorktree(real: Root, scratch: Root, copied: PathsToCopy, stamps: CopyStamps) {
  const { files, folders } = await listAll(scratch)
  const links = new Set(copied.repositories.map((path) => `${path}/.git`))
  const written = await compareCopies(
    real,
    scratch,
    files.filter((path) => !links.has(path)),
    stamps,
  )
  const remaining = new Set<string>([...files, ...folders.map((path) => `${path}/`)])
  const removed = copied.files.filter((path) => !remaining.has(path))
  return {
    written: [...written, ...removed.map((path): WrittenFile => ({ path, effect: 'delete' }))],
    removedFolders: copied.folders.filter((path) => path !== '' && !remaining.has(`${path}/`)),
    removedRepositories: copied.repositories.filter((path) => !remaining.has(`${path}/.git`)),
  }
}

import { access, constants, lstat, readFile, realpath } from 'node:fs/promises'
import { basename, dirname, isAbsolute, join, relative, sep } from 'node:path'
import { toBytes, toText, type Bytes } from '../../../shared/util/bytes'
import { nullIfMissing } from '../../fs/inspect'
import { withTemporaryFolder } from '../../fs/temporary-folder'
import { Git } from '../git'
import { PLAIN_INDEX, withScratch } from '../scratch-index'

/** The attribute export-ignore of NUL-terminated paths, by the .gitattributes files of a tree. */
export function readExportIgnore(git: Git, tree: string, paths: Uint8Array): Promise<Uint8Array> {
  return withScratch(git, async (scratch) => {
    await scratch.output([...PLAIN_INDEX, 'read-tree', tree])
    return scratch.output([...PLAIN_INDEX, 'check-attr', '--cached', '-z', '--stdin', 'export-ignore'], {
      input: paths,
      env: { GIT_FLUSH: '0' },
    })
  })
}

export interface OutputFile {
  /** Absolute, with symbolic links resolved. */
  path: string
  /** From the root, if it lies in the working tree. */
  inside: Bytes | null
  isInGitFolder: boolean
  isWritable: boolean
  /** What is at the path now. */
  found: 'nothing' | 'file' | 'folder' | 'other'
}

function pathWithin(folder: string, path: string): string | null {
  const way = relative(folder, path)
  return way.split(sep)[0] === '..' || isAbsolute(way) ? null : way.replaceAll(sep, '/')
}

/** Where a file that a command names from `folder` would be written. Null if its folder does not exist. */
export async function inspectOutput(git: Git, folder: Bytes, name: string): Promise<OutputFile | null> {
  // Not `path.join`, which would wrongly resolve a `..` that follows a symbolic link.
  const written = isAbsolute(name) ? name : `${git.folder}/${toText(folder)}${name}`
  const parent = await realpath(`${dirname(written)}/`).catch(nullIfMissing)
  if (!parent) return null
  const path = join(parent, basename(written))
  const stats = await lstat(path).catch(nullIfMissing)
  const inside = pathWithin(await realpath(git.folder), path)
  const gitFolder = (await git.line(['rev-parse', '--git-common-dir']))!
  const common = await realpath(isAbsolute(gitFolder) ? gitFolder : join(git.folder, gitFolder))
  const isFolder = stats?.isDirectory() || name.endsWith('/')
  return {
    path,
    inside: inside === null ? null : toBytes(inside),
    isInGitFolder: pathWithin(common, path) !== null || /(^|\/)\.git(\/|$)/i.test(inside ?? ''),
    isWritable: await access(stats ? path : parent, constants.W_OK).then(
      () => true,
      () => false,
    ),
    found: isFolder ? 'folder' : !stats ? 'nothing' : stats.isFile() ? 'file' : 'other',
  }
}

/** Whether the file at `path` is already what `git archive` with these arguments would write there. */
export function holdsArchive(git: Git, folder: Bytes, args: string[], path: string): Promise<boolean> {
  return withTemporaryFolder(async (temporary) => {
    const candidate = join(temporary, basename(path))
    const at = args.indexOf('archive') + 1
    const { status } = await new Git(join(git.folder, toText(folder)), git.whereabouts).attempt(
      args.toSpliced(at, 0, '-o', candidate),
    )
    return status === 0 && (await readFile(candidate)).equals(await readFile(path))
  })
}

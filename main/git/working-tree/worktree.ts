import { readFile, readdir, realpath } from 'node:fs/promises'
import { basename, dirname, join, resolve } from 'node:path'
import { asBytes, toText, type Bytes } from '../../../shared/util/bytes'
import { splitNul } from '../../fs/buffers'
import { commonDirOf, gitDirOf } from '../git-folder'
import { inspectPaths, nullIfMissing } from '../../fs/inspect'
import { Git } from '../git'

/** Resolves symbolic links, even if the last parts of the path do not exist. */
async function realPathOf(path: string): Promise<string> {
  return (await realpath(path).catch(nullIfMissing)) ?? join(await realPathOf(dirname(path)), basename(path))
}

async function linkedWorktreeAt(commonDir: string, path: string) {
  const link = await readFile(join(path, '.git'), 'utf8').catch(() => '')
  const admin = await realPathOf(resolve(path, link.replace(/^gitdir: /, '').trimEnd()))
  if (link === '' || dirname(admin) !== (await realPathOf(join(commonDir, 'worktrees')))) return null
  const git = new Git(path)
  const [status, index, [lock, modules]] = await Promise.all([
    git.output(['status', '--porcelain', '-z', '--no-renames', '--ignored', '-unormal', '--ignore-submodules=none']),
    git.output(['ls-files', '-z', '--stage']),
    inspectPaths({ folder: admin }, [asBytes('locked'), asBytes('modules')]),
  ])
  const pathsWith = (isWanted: (letters: string) => boolean) =>
    splitNul(status)
      .filter((line) => isWanted(line.slice(0, 2)))
      .map((line) => asBytes(line.slice(3)))
  const links = splitNul(index)
    .filter((line) => line.startsWith('160000'))
    .map((line) => asBytes(`${line.slice(line.indexOf('\t') + 1)}/.git`))
  return {
    admin,
    changed: pathsWith((letters) => letters !== '!!'),
    ignored: pathsWith((letters) => letters === '!!'),
    isLocked: lock !== null,
    hasSubmodules: modules !== null || (await inspectPaths(git, links)).some(Boolean),
  }
}

/** Describes what is at a path that a command names, relative to `folder`. The path may be outside the repository. */
export async function readPlace(git: Git, folder: Bytes, name: string) {
  const path = await realPathOf(resolve(git.folder, toText(folder), name))
  const [commonDir, gitDir] = await Promise.all([commonDirOf(git).then(realPathOf), gitDirOf(git).then(realPathOf)])
  const [entry] = await inspectPaths({ folder: path }, [asBytes('.')])
  const exists = entry !== null || (await realpath(path).catch(nullIfMissing)) !== null
  const worktree = entry ? await linkedWorktreeAt(commonDir, path) : null
  const isEmpty = entry !== null && !worktree && (await readdir(path)).length === 0
  return { path, commonDir, gitDir, exists, isFolder: entry !== null, isEmpty, worktree }
}

/** The ids of the worktrees whose folders are gone. */
export async function readPrunable(git: Git): Promise<string[]> {
  const { stdout, stderr } = await git.attempt(['worktree', 'prune', '--dry-run', '--verbose'])
  return [...(stdout.toString() + stderr).matchAll(/^Removing worktrees\/([^:]+):/gm)].map(([, id]) => id!)
}

import { readdir, stat } from 'node:fs/promises'
import { join, relative, resolve, sep } from 'node:path'
import type { Operation } from '../../shared/model/repository'
import { toBytes, type Bytes } from '../../shared/util/bytes'
import { hasFineTimes, stampOf } from '../fs/file-stamp'
import { nullIfMissing } from '../fs/inspect'
import { isInside } from '../fs/is-inside'
import { readSmallBuffer } from '../fs/small-files'
import type { Git } from './git'
import { openRefStorage } from './refs/storage/open'
import { PSEUDO_REFS, type RefStorage } from './refs/storage/storage'

const gitDirs = new WeakMap<Git, Promise<string>>()

/** Records the Git folder where the caller knows it already, which saves a call to Git. */
export const rememberGitDir = (git: Git, gitDir: string): void => void gitDirs.set(git, Promise.resolve(gitDir))

export function gitDirOf(git: Git): Promise<string> {
  const known = gitDirs.get(git)
  if (known) return known
  // Git for Windows prints C:/a/b, which would not equal the C:\a\b of Node's own functions.
  const asked = git.output(['rev-parse', '--absolute-git-dir']).then((line) => resolve(line.toString().slice(0, -1)))
  gitDirs.set(git, asked)
  asked.catch(() => gitDirs.delete(git))
  return asked
}

const storeFolders = new WeakMap<Git, string>()

export const rememberStoreFolder = (git: Git, folder: string): void => void storeFolders.set(git, folder)

/** The folder of this working tree's journal and timeline. */
export const storeFolderOf = async (git: Git): Promise<string> =>
  storeFolders.get(git) ?? join(await gitDirOf(git), 'pathlight')

/** Where the refs and objects are. It differs from the Git folder in a linked worktree. */
export async function commonDirOf(git: Git): Promise<string> {
  const link = await readGitFile(git, 'commondir')
  return resolve(await gitDirOf(git), link?.toString().trimEnd() ?? '')
}

export async function refStorageOf(git: Git): Promise<RefStorage> {
  const [gitDir, commonDir] = await Promise.all([gitDirOf(git), commonDirOf(git)])
  return openRefStorage(git, { gitDir, commonDir })
}

/** A file in the worktree's own Git folder, or null. For a pseudo-ref, which may be no file, use `refStorageOf`. */
export async function readGitFile(git: Git, name: string): Promise<Buffer | null> {
  return readSmallBuffer(join(await gitDirOf(git), name))
}

/** The folders in a Git folder that Git's commands read, apart from those of refs, objects and rerere. */
export const STATE_FOLDERS = [
  'info',
  'rebase-merge',
  'rebase-apply',
  'sequencer',
  'NOTES_MERGE_WORKTREE',
  'remotes',
  'branches',
]

const OPERATION_MARKERS: [string, Operation][] = [
  ['rebase-merge', 'rebase'],
  ['rebase-apply', 'rebase'],
  ['MERGE_HEAD', 'merge'],
  ['CHERRY_PICK_HEAD', 'cherry-pick'],
  ['REVERT_HEAD', 'revert'],
]

async function operationIn(git: Git, names: string[]): Promise<Operation | null> {
  if (names.includes('rebase-apply') && (await readGitFile(git, 'rebase-apply/applying'))) return 'am'
  const marked = OPERATION_MARKERS.find(([marker]) => names.includes(marker))?.[1]
  // Once the user has committed the stopped step of a cherry-pick or revert by hand, only `sequencer/todo` remains.
  const todo = !marked && names.includes('sequencer') ? await readGitFile(git, 'sequencer/todo') : null
  return marked ?? (todo && (todo.toString().startsWith('revert') ? 'revert' : 'cherry-pick'))
}

export interface GitFolderState {
  operation: Operation | null
  /** The operation that the next commit concludes. This can be a merge or a cherry-pick inside a rebase, too. */
  concluding: 'merge' | 'cherry-pick' | null
  /** The path of `index.lock`, if it is there. */
  indexLock: string | null
  /** The index's entries are unchanged as long as this stamp is. Null if no stamp can show that. */
  indexStamp: string | null
  /** Git is told where the repository is, so `-C` alone does not take a command to another one. */
  isApart: boolean
  /** The Git folder's path in the working tree, if Git takes it for a folder like any other. */
  inWorkingTree: Bytes | null
}

/** Git passes over a folder only if it is named `.git`. One such as `~/.dotfiles` is untracked files to it. */
export async function gitFolderInWorkingTree(git: Git): Promise<Bytes | null> {
  const commonDir = await commonDirOf(git)
  if (!isInside(git.folder, commonDir)) return null
  const names = relative(git.folder, commonDir).split(sep)
  return names.includes('.git') || names[0] === '' ? null : toBytes(names.join('/'))
}

async function indexStampIn(gitDir: string): Promise<string | null> {
  const [index, sparse] = await Promise.all(
    ['index', 'info/sparse-checkout'].map((name) => stat(join(gitDir, name), { bigint: true }).catch(nullIfMissing)),
  )
  // In a sparse checkout an entry's flag depends on whether its file is there.
  if (!index || sparse || !hasFineTimes(index)) return null
  return stampOf(index)
}

export async function readHookNames(git: Git): Promise<string[]> {
  return (await readdir(join(await commonDirOf(git), 'hooks')).catch(nullIfMissing)) ?? []
}

export async function readGitFolderState(git: Git): Promise<GitFolderState> {
  const gitDir = await gitDirOf(git)
  const [files, pseudoRefs, indexStamp] = await Promise.all([
    readdir(gitDir),
    refStorageOf(git).then((storage) => storage.readPseudoRefs(['CHERRY_PICK_HEAD', 'REVERT_HEAD'])),
    indexStampIn(gitDir),
  ])
  const names = [...files.filter((name) => !PSEUDO_REFS.includes(name)), ...pseudoRefs.keys()]
  return {
    indexStamp,
    isApart: 'GIT_DIR' in git.whereabouts,
    inWorkingTree: await gitFolderInWorkingTree(git),
    operation: await operationIn(git, names),
    concluding: names.includes('MERGE_HEAD') ? 'merge' : names.includes('CHERRY_PICK_HEAD') ? 'cherry-pick' : null,
    indexLock: names.includes('index.lock') ? join(gitDir, 'index.lock') : null,
  }
}

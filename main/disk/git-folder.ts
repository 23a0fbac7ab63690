import { readFile, readdir } from 'node:fs/promises'
import { join } from 'node:path'
import type { Operation } from '../../shared/repository'
import type { Git } from '../git/git'
import { nullIfMissing } from './inspect'

const gitDirs = new WeakMap<Git, Promise<string>>()

export function gitDirOf(git: Git): Promise<string> {
  const known = gitDirs.get(git)
  if (known) return known
  const asked = git.output(['rev-parse', '--absolute-git-dir']).then((line) => line.toString().slice(0, -1))
  gitDirs.set(git, asked)
  asked.catch(() => gitDirs.delete(git))
  return asked
}

/** A file in the worktree's own Git folder, or null. */
export async function readGitFile(git: Git, name: string): Promise<Buffer | null> {
  return readFile(join(await gitDirOf(git), name)).catch(nullIfMissing)
}

const OPERATION_MARKERS: [string, Operation][] = [
  ['rebase-merge', 'rebase'],
  ['rebase-apply', 'rebase'],
  ['MERGE_HEAD', 'merge'],
  ['CHERRY_PICK_HEAD', 'cherry-pick'],
  ['REVERT_HEAD', 'revert'],
]

export interface GitFolderState {
  operation: Operation | null
  /** The path of `index.lock`, if it is there. */
  indexLock: string | null
}

export async function readGitFolderState(git: Git): Promise<GitFolderState> {
  const gitDir = await gitDirOf(git)
  const names = await readdir(gitDir)
  return {
    operation: OPERATION_MARKERS.find(([marker]) => names.includes(marker))?.[1] ?? null,
    indexLock: names.includes('index.lock') ? join(gitDir, 'index.lock') : null,
  }
}

// The HEADs of other worktrees, by the names that Git gives them: `main-worktree/HEAD` and `worktrees/<id>/HEAD`.
import { readdir } from 'node:fs/promises'
import { dirname, join } from 'node:path'
import { toBytes, visible } from '../../../shared/util/bytes'
import { ProblemError } from '../../../shared/util/problem'
import { nullIfMissing } from '../../fs/inspect'
import { hasLinkOnRoute } from '../../fs/small-files'
import type { Git } from '../git'
import { commonDirOf, gitDirOf, refStorageOf } from '../git-folder'

const MAIN_HEAD = 'main-worktree/HEAD'

export async function worktreeIdsIn(commonDir: string): Promise<string[]> {
  return (await readdir(join(commonDir, 'worktrees')).catch(nullIfMissing)) ?? []
}

/** The Git folder of the worktree that a HEAD belongs to. */
export async function gitDirOfHead(git: Git, name: string): Promise<string> {
  if (name === 'HEAD') return gitDirOf(git)
  return join(await commonDirOf(git), name === MAIN_HEAD ? '' : dirname(name))
}

/** The ref or the commit that it points to. Null if there is no such worktree. */
export async function readOtherHead(git: Git, name: string): Promise<string | null> {
  return (await refStorageOf(git)).readHeadIn(await gitDirOfHead(git, name))
}

export async function readOtherHeads(git: Git): Promise<Map<string, string>> {
  const [commonDir, gitDir] = await Promise.all([commonDirOf(git), gitDirOf(git)])
  const names = [MAIN_HEAD, ...(await worktreeIdsIn(commonDir)).map((id) => `worktrees/${id}/HEAD`)]
  const read = async (name: string): Promise<[string, string][]> => {
    const value = (await gitDirOfHead(git, name)) === gitDir ? null : await readOtherHead(git, name)
    return value === null ? [] : [[name, value]]
  }
  return new Map((await Promise.all(names.map(read))).flat())
}

/** Throws if Git would follow a symlink to write a linked worktree's HEAD or its reflog. */
export async function checkRouteToHead(git: Git, name: string): Promise<void> {
  if (!name.startsWith('worktrees/')) return
  const commonDir = await commonDirOf(git)
  for (const part of ['HEAD', 'logs/HEAD', 'reftable']) {
    if (!(await hasLinkOnRoute(commonDir, toBytes(`${dirname(name)}/${part}/.`)))) continue
    throw new ProblemError(
      `There is a symbolic link on the way to ${visible(join(commonDir, dirname(name), part))}, so nothing was changed.`,
      'Put back what the link has replaced, and try again.',
    )
  }
}

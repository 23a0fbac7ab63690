import { textOf } from '../../fs/buffers'
import type { Git } from '../git'
import type { SpawnOptions } from '../process'

export const listRefValues = (git: Git): Promise<Uint8Array> =>
  git.output(['for-each-ref', '--format=%(refname) %(if)%(symref)%(then)%(symref)%(else)%(objectname)%(end)'])

/** Each ref's object, or the ref that it points to if it is symbolic. */
export function parseRefValues(listing: Uint8Array): Map<string, string> {
  const lines = textOf(listing).split('\n').slice(0, -1)
  return new Map(lines.map((line) => line.split(' ') as [string, string]))
}

/** Makes a command act on the worktree that has this Git folder. A reftable gives no other way to write its HEAD. */
export const inWorktree = (gitDir?: string): SpawnOptions => (gitDir ? { env: { GIT_DIR: gitDir } } : {})

/** The ref that HEAD points to, or the commit where it is detached. `gitDir` names another worktree. */
export async function readHead(git: Git, gitDir?: string): Promise<string> {
  const ask = async (...args: string[]) => {
    const { status, stdout } = await git.attempt(args, inWorktree(gitDir))
    return status === 0 ? stdout.toString().replace(/\n$/, '') : null
  }
  return (await ask('symbolic-ref', '--quiet', 'HEAD')) ?? (await ask('rev-parse', 'HEAD'))!
}

import type { Git } from '../git'
import type { SpawnOptions } from '../process'

/** Makes a command act on the worktree that has this Git folder. A reftable gives no other way to write its HEAD. */
export const inWorktree = (gitDir?: string): SpawnOptions => (gitDir ? { env: { GIT_DIR: gitDir } } : {})

/** The ref that HEAD points to, or the commit where it is detached. `gitDir` names another worktree. */
export async function askHead(git: Git, gitDir?: string): Promise<string> {
  const ask = async (...args: string[]) => {
    const { status, stdout } = await git.attempt(args, inWorktree(gitDir))
    return status === 0 ? stdout.toString().replace(/\n$/, '') : null
  }
  return (await ask('symbolic-ref', '--quiet', 'HEAD')) ?? (await ask('rev-parse', 'HEAD'))!
}

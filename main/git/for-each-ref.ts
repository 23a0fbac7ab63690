import type { Git } from './git'

/** The full names of the refs below a prefix such as `refs/remotes/`. */
export async function readRefNames(git: Git, prefix: string): Promise<string[]> {
  return (await git.output(['for-each-ref', '--format=%(refname)', prefix])).toString().split('\n').slice(0, -1)
}

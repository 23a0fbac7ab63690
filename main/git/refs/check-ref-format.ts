import type { Git } from '../git'

/** Whether Git allows a branch of this name: it does `topic/one`, and not `a..b`. It needs no repository. */
export async function isValidBranchName(git: Git, name: string): Promise<boolean> {
  return (await git.line(['check-ref-format', `refs/heads/${name}`])) !== null
}

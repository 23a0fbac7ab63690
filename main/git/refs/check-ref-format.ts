import type { Git } from '../git'

/** Whether Git allows this branch name: `topic/one` is valid, and `a..b` is not. Works outside a repository too. */
export async function isValidBranchName(git: Git, name: string): Promise<boolean> {
  return (await git.line(['check-ref-format', `refs/heads/${name}`])) !== null
}

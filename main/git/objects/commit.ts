import type { Git } from '../git'

export interface CommitDetails {
  parents: string[]
  message: string
}

export async function readCommit(git: Git, oid: string): Promise<CommitDetails> {
  const args = ['log', '-1', '--no-show-signature', '--encoding=UTF-8', '--format=%P%n%B', oid, '--']
  const [parents = '', ...lines] = (await git.output(args)).toString().split('\n')
  return { parents: parents.split(' ').filter(Boolean), message: lines.join('\n').trimEnd() }
}

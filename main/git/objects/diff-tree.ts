import type { Bytes } from '../../../shared/util/bytes'
import { splitNul } from '../../fs/buffers'
import type { Git } from '../git'

/** Each line of `commits` is a commit, or a commit and the one to compare it with. */
export async function readPathsBetween(git: Git, commits: string): Promise<Bytes[]> {
  const args = ['diff-tree', '--stdin', '-r', '-m', '--root', '-z', '--name-only', '--no-commit-id', '--no-renames']
  return [...new Set(splitNul(await git.output(args, { input: commits })))]
}

/** The paths that these commits and ranges change; none if one of them does not exist. */
export async function readPathsChangedBy(git: Git, revisions: string[]): Promise<Bytes[]> {
  const commits = await git.line(['rev-list', '--no-walk', ...revisions, '--'])
  return commits ? readPathsBetween(git, `${commits}\n`) : []
}

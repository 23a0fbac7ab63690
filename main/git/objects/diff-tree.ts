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

/** The files that were renamed between two commits, each as its old and its new path. */
export async function readRenames(git: Git, from: string, to: string): Promise<[Bytes, Bytes][]> {
  const { stdout } = await git.attempt(['diff-tree', '-r', '-z', '-M', '--name-status', '--diff-filter=R', from, to])
  const fields = splitNul(stdout)
  return Array.from({ length: fields.length / 3 }, (_, at) => [fields[3 * at + 1]!, fields[3 * at + 2]!])
}

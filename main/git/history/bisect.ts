import { canBeArgument } from '../../../shared/command/shell'
import { toBytes } from '../../../shared/util/bytes'
import { bufferOf, textOf } from '../../fs/buffers'
import type { Git } from '../git'

/** This worktree's refs below `refs/bisect/`, by the rest of their names. */
export async function readBisectRefs(git: Git): Promise<[name: string, oid: string][]> {
  const listing = await git.output(['for-each-ref', '--format=%(objectname) %(refname)', 'refs/bisect/'])
  return [...textOf(listing).matchAll(/^(\w+) refs\/bisect\/(.+)$/gm)].map(([, oid, name]) => [name!, oid!])
}

export interface BisectRange {
  bad: string
  good: string[]
  firstParent: boolean
  pathspec: string[]
}

/** A line for each commit that `git bisect` would choose among, newest first. */
export function readBisectCandidates(git: Git, { bad, good, firstParent, pathspec }: BisectRange): Promise<Uint8Array> {
  // A name that is not UTF-8 can reach Git only as input.
  const piped = pathspec.filter((element) => !canBeArgument(element))
  const lines = [bad, ...good.map((oid) => `^${oid}`), ...(piped.length > 0 ? ['--', ...piped] : []), '']
  return git.output(
    ['rev-list', ...(firstParent ? ['--first-parent'] : []), '--stdin', '--', ...pathspec.filter(canBeArgument)],
    { input: bufferOf(toBytes(lines.join('\n'))) },
  )
}

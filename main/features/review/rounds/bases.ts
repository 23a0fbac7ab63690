// What a branch is reviewed against.
import { shortRef } from '../../../../shared/model/ref-names'
import type { Reader } from '../../../engine/reads'
import type { RepositoryState } from '../../../state/state'

export interface Base {
  /** A full ref name, or a commit's id. */
  name: string
  tip: string
  mergeBase: string | null
  /** How many commits the branch has beyond it. */
  count: number
}

/** The branches that others usually start from, whether or not they exist yet. A remote's HEAD names its own. */
export const MAIN_BRANCHES = ['heads', 'remotes/origin', 'remotes/upstream']
  .flatMap((folder) => ['main', 'master', 'HEAD'].map((name) => `refs/${folder}/${name}`))
  .filter((name) => name !== 'refs/heads/HEAD')

/** The current branch, unless it is the user's own copy of `ref`. With a detached HEAD, its commit. */
export function currentBranchFor(
  { branch: { name, commit, upstream } }: RepositoryState,
  ref: string | null,
): string[] {
  if (!name) return commit ? [commit] : []
  const isCopy = ref !== null && (upstream === shortRef(ref) || ref.replace(/^refs\/remotes\/[^/]+\//, '') === name)
  return isCopy ? [] : [`refs/heads/${name}`]
}

/**
 * Those of the refs and commits that exist, apart from the branch's own `ref`. The one that leaves the fewest commits comes
 * first, and a tie keeps the order.
 */
export async function nearestFirst(reader: Reader, names: string[], head: string, ref: string | null): Promise<Base[]> {
  const values = await reader.valuesOfRefs(names)
  const existing = names.flatMap((name, at) =>
    values[at]?.startsWith('refs/') ? values[at] : values[at] || !name.startsWith('refs/') ? name : [],
  )
  const measure = async (name: string): Promise<Base[]> => {
    const tip = name === ref ? null : await reader.resolve(name, 'commit')
    if (!tip) return []
    const count = await reader.countBeyond(tip, head)
    return [{ name, tip, count, mergeBase: await reader.mergeBase(tip, head) }]
  }
  return (await Promise.all([...new Set(existing)].map(measure))).flat().sort((a, b) => a.count - b.count)
}

import { SIDES, type Side } from '../../../shared/features/conflicts/conflict'
import type { Bytes } from '../../../shared/util/bytes'
import type { RepositoryState } from '../../state/state'
import type { Origin } from './origin'

/** A file's path in the merge base, and its new path on each side. Null for a side that did not rename it. */
export type Renaming = { from: Bytes } & Record<Side, Bytes | null>

/** If the commits are unknown, as in `git am`, the index still shows a single file that both sides renamed. */
function guessFromIndex({ changed }: RepositoryState, path: Bytes): Renaming | null {
  const groups = ['DD', 'AU', 'UA'].map((code) => changed.filter(({ conflict }) => conflict === code))
  const [from, ours, theirs] = groups.map((group) => (group.length === 1 ? group[0]!.path : null))
  return from && ours && theirs && [from, ours, theirs].includes(path) ? { from, ours, theirs } : null
}

/** The index does not record renames, so they are found again between the commits that were merged. */
export async function renamingOf(state: RepositoryState, path: Bytes, origin: Origin): Promise<Renaming | null> {
  const { base, theirs } = origin.commits
  const commits = { ours: state.branch.commit, theirs }
  if (!base || !theirs || !commits.ours) return guessFromIndex(state, path)
  const renames = await Promise.all(SIDES.map((side) => state.reader.renamesBetween(base, commits[side]!)))
  const from = renames.flat().find((pair) => pair.includes(path))?.[0]
  if (!from) return guessFromIndex(state, path)
  const [inOurs = null, inTheirs = null] = renames.map((pairs) => pairs.find(([old]) => old === from)?.[1])
  return { from, ours: inOurs, theirs: inTheirs }
}

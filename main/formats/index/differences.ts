import type { Bytes } from '../../../shared/util/bytes'
import type { IndexListing } from './listing'

/** Calls `visit` for each path in either sorted list, with its position in each, or -1. */
export function walkSideBySide(
  ours: readonly Bytes[],
  theirs: readonly Bytes[],
  visit: (path: Bytes, ourPosition: number, theirPosition: number) => void,
): void {
  for (let at = 0, theirAt = 0; at < ours.length || theirAt < theirs.length;) {
    const [our, their] = [ours[at], theirs[theirAt]]
    const path = our === undefined || (their !== undefined && their < our) ? their! : our
    visit(path, path === our ? at++ : -1, path === their ? theirAt++ : -1)
  }
}

/** The paths whose entries differ, each with its position in either listing, or -1. */
export function differences(
  before: IndexListing,
  after: IndexListing,
  comparesTags: boolean,
): [path: Bytes, old: number, now: number][] {
  const found: [Bytes, number, number][] = []
  if (before === after) return found
  if (before.table === after.table) {
    for (let at = 0; at < after.table.size; at++)
      if (!before.agreesAt(at, after, at, comparesTags)) found.push([after.table.at(at), at, at])
  } else {
    walkSideBySide(before.paths, after.paths, (path, old, now) => {
      if (old < 0 || now < 0 || !before.agreesAt(old, after, now, comparesTags)) found.push([path, old, now])
    })
  }
  return found
}

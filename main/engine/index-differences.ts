import type { Bytes } from '../../shared/bytes'
import type { Effect } from '../../shared/plan'

/** Paths in order, each with its unparsed index records, or with none if it is not tracked. */
interface Records {
  readonly paths: readonly Bytes[]
  recordsAt: (position: number) => string
}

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

const withoutTags = (records: string) => records.replace(/(^|\0)./g, '')

/** Flags do not count. */
export function indexEffects(before: Records, after: Records): Map<Bytes, Effect> {
  const effects = new Map<Bytes, Effect>()
  walkSideBySide(before.paths, after.paths, (path, old, now) => {
    const [was, is] = [old < 0 ? '' : before.recordsAt(old), now < 0 ? '' : after.recordsAt(now)]
    if (was !== is && withoutTags(was) !== withoutTags(is)) effects.set(path, !was ? 'add' : !is ? 'delete' : 'modify')
  })
  return effects
}

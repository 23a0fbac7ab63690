import type { RefReport } from '../git/scratch/ref-report'
import type { Abandoning } from '../journal/snapshots'

/**
 * The commits that a rehearsal took off refs, so that they can be kept before the run. Those that it replaced by new ones
 * are kept afterwards, once the new ones exist.
 */
export function abandoningIn(report: RefReport | undefined): Abandoning {
  if (!report) return { commits: [], values: [] }
  const made = new Set(report.made)
  const moves = report.refs.filter(({ to }) => !made.has(to ?? ''))
  const { from: stashes, to: left } = report.stashes
  const dropped = stashes.map(({ oid }) => oid).filter((oid) => !left.some((stash) => stash.oid === oid))
  const tips = moves.flatMap(({ from, to, lost }) =>
    from && !from.startsWith('refs/') && (to === null || lost) ? from : [],
  )
  const values: Abandoning['values'] = moves.map(({ name, to }) => [name, to])
  return { commits: [...tips, ...dropped], values: dropped.length > 0 ? [...values, ['refs/stash', null]] : values }
}

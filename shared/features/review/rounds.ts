// A topic is a mailed series with all its versions, a branch, or a pull request. Each state of it is a round, and the
// parts of a round are its cover and its patches.
import type { Reviews } from './notes'
import type { Series } from './series'
import type { SeriesRow } from './views'

export type SourceKind = 'mail' | 'branch' | 'pull'

export interface RoundCommits {
  head: string
  /** The merge base. Null if the histories are unrelated. */
  base: string | null
  /** The full name of the ref that is followed. Null for a range that ends at no branch. */
  ref: string | null
  /** The ref or commit that `base` is the merge base with. */
  against: string
}

/** In a round of commits, the cover has the whole diff as its files, and each commit but the merges is a patch. */
export interface Round extends Series {
  source: SourceKind
  commits: RoundCommits | null
}

export const keysOf = ({ coverKey, patches }: SeriesRow): string[] => [
  ...(coverKey ? [coverKey] : []),
  ...patches.map(({ key }) => key),
]

/** All rounds of this one's topic, oldest first. */
export const roundsBeside = (rows: readonly SeriesRow[], { topic }: SeriesRow): SeriesRow[] =>
  rows.filter((row) => row.topic === topic).sort((a, b) => a.version - b.version || a.time - b.time)

/** The latest round before this one in which the reviewer has marked or written something. */
export function lastReviewed(rows: readonly SeriesRow[], round: SeriesRow, reviews: Reviews): SeriesRow | undefined {
  const rounds = roundsBeside(rows, round)
  const isTouched = (key: string) => {
    const review = reviews[key]
    if (!review || review.isCarried) return false
    if (review.isSent) return true
    return review.verdict !== null || review.remark !== '' || review.viewed.length + review.comments.length > 0
  }
  const place = rounds.findIndex(({ id }) => id === round.id)
  return rounds.slice(0, place).findLast((each) => keysOf(each).some(isTouched))
}

// The first page of a list needs only a few records of a long status, and a count of the rest.
import { ROWS_PER_PAGE, type Listing, type Section } from '../../shared/model/listing'
import type { RepositorySummary } from '../../shared/model/repository'
import { bufferOf, bytesOf } from '../fs/buffers'

export interface StatusExcerpt {
  /** A status of its own, with the first page of each section. */
  output: Uint8Array
  totals: Partial<Record<Section, number>>
  counts: Pick<RepositorySummary, 'changedFiles' | 'conflictedFiles' | 'stagedFiles'>
}

/** Null where a record that is left out could bear on one that is kept. */
export function excerptOf(output: Uint8Array): StatusExcerpt | null {
  const text = `\0${bytesOf(output)}`
  const has = (start: string) => text.includes(`\0${start}`)
  const hasRepository = /\0[1u] .. S|\/\0/.test(text)
  // A deletion can be half of a rename, or of a path that is untracked too.
  if (hasRepository || (has('1 D') && (has('1 A') || has('? ')))) return null

  const recordsOf = (start: string): string[] => text.match(new RegExp(`\0${start}[^\0]*`, 'g')) ?? []
  const kinds = ['#', 'u', '1 [^.]', '1 .[^.]', '\\?'].map(recordsOf)
  const [, conflicted = 0, staged = 0, edited = 0, untracked = 0] = kinds.map(({ length }) => length)
  const kept = new Set(kinds.flatMap((records) => records.slice(0, ROWS_PER_PAGE)))
  const onlyEdited = staged > 0 ? recordsOf('1 \\.').length : edited
  return {
    output: bufferOf(`${[...kept].join('').slice(1)}\0`),
    totals: { conflicted, unstaged: edited + untracked, staged },
    counts: {
      changedFiles: conflicted + staged + onlyEdited + untracked,
      conflictedFiles: conflicted,
      stagedFiles: staged,
    },
  }
}

/** The listing of the whole status, from a flat and unfiltered one of its excerpt. */
export function withTotals(listing: Listing, { totals }: StatusExcerpt): Listing {
  if (listing.kind !== 'listed') return listing
  const sections = listing.sections.map((each) => {
    const total = totals[each.section] ?? 0
    return { ...each, total, shown: total, rowCount: total }
  })
  return { ...listing, sections }
}

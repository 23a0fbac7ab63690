import { useEffect, useState } from 'react'
import type { CommitRow } from '../../../../shared/features/history/commits'
import type { Rows } from '../../../ui/rows'
import { commitMarksSlot, type CommitMark } from '../slots'

/** The rows are taken in blocks, so that a scroll does not ask anew at every row. A block on each side comes along. */
const BLOCK = 50

export const blockOf = (index: number): number => Math.floor(index / BLOCK)

/** What other features say about the commits around a block of rows. */
export function useMarks(rows: Rows<CommitRow>, block: number): (oid: string) => CommitMark | undefined {
  const [oids, setOids] = useState<string[] | null>(null)
  useEffect(() => {
    let isCurrent = true
    const wanted = Array.from({ length: 4 * BLOCK }, (_, offset) => rows.get((block - 2) * BLOCK + offset))
    // If a page cannot be fetched, the list's own query reports it.
    Promise.all(wanted).then(
      (found) => isCurrent && setOids(found.flatMap((row) => (row ? [row.oid] : []))),
      () => undefined,
    )
    return () => void (isCurrent = false)
  }, [rows, block])
  // The slots are filled before anything is rendered, so these hooks are the same each time.
  const marks = commitMarksSlot.values.map((marksOf) => marksOf(oids?.length ? oids : null))
  return (oid) => marks.find((some) => some?.[oid])?.[oid]
}

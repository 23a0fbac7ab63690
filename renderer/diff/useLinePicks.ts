import { useRef, useState } from 'react'
import type { DiffLine, DiffRow, LineRange } from '../../shared/diff/diff'
import { attempt } from '../data/notices'
import type { Rows } from '../ui/rows'
import { linesOf } from './highlight/segments'

const NOTHING: ReadonlySet<number> = new Set()

/** The ids of the picked lines. They are cleared when the diff's `digest` changes. */
export function useLinePicks(rows: Rows<DiffRow>, digest: string) {
  const [picks, setPicks] = useState({ digest, ids: NOTHING })
  const picked = picks.digest === digest ? picks.ids : NOTHING
  const anchor = useRef({ index: 0, adds: true })

  const apply = (lines: DiffLine[]) =>
    setPicks((before) => {
      const ids = new Set(before.digest === digest ? before.ids : NOTHING)
      for (const { id, kind } of lines) if (kind !== 'context') ids[anchor.current.adds ? 'add' : 'delete'](id)
      return { digest, ids }
    })

  const extendTo = async (index: number) => {
    const [from, to] = [Math.min(anchor.current.index, index), Math.max(anchor.current.index, index)]
    const run = await Promise.all(Array.from({ length: to - from + 1 }, (_, offset) => rows.get(from + offset)))
    apply(run.flatMap((row) => (row ? linesOf(row) : [])))
  }

  /** Toggles the lines of a row. With `extend`, repeats the last toggle on every row from that one to this. */
  const pick = (index: number, lines: DiffLine[], extend: boolean) => {
    if (extend) return attempt(extendTo(index))
    anchor.current = { index, adds: !lines.every(({ id }) => picked.has(id)) }
    apply(lines)
  }

  return { picked, pick, clear: () => setPicks({ digest, ids: NOTHING }) }
}

export function rangesOf(ids: ReadonlySet<number>): LineRange[] {
  const ranges: LineRange[] = []
  for (const id of [...ids].sort((a, b) => a - b)) {
    if (ranges.at(-1)?.to === id) ranges.at(-1)!.to++
    else ranges.push({ from: id, to: id + 1 })
  }
  return ranges
}

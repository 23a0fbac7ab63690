import { useState } from 'react'
import type { PointChanges, PointRow, PointView } from '../../../../shared/ipc/timeline'
import { ROWS_PER_PAGE } from '../../../../shared/model/listing'
import type { Bytes } from '../../../../shared/util/bytes'
import type { Problem } from '../../../../shared/util/problem'
import { elementsOf } from '../../../actions/pathspec/elements'
import { api } from '../../../data/bridge'
import { definePagedQuery, usePagedRows, useRow } from '../../../data/query/paged-rows'
import { defineQuery } from '../../../data/query/query'
import { useQuery } from '../../../data/query/useQuery'
import { useStable } from '../../../ui/hooks/stable'
import type { Rows } from '../../../ui/rows'
import { useTimeline } from '../store'

/** The first rows come with the counts, so that the list, the diff and the buttons are always of one point. */
const changesQuery = defineQuery({
  name: 'pointChanges',
  oneAtATime: true,
  async fetch([view]: [PointView]) {
    const changes = await api.pointChanges(view)
    return { changes, firstPage: changes.matched > 0 ? await api.pointRows(view, 0, ROWS_PER_PAGE) : [] }
  },
})

const rowsQuery = definePagedQuery({
  name: 'pointRows',
  pageSize: ROWS_PER_PAGE,
  fetch: ([view]: [PointView], start, count) => api.pointRows(view, start, count),
})

/** The files that differ at a point, and the one that is selected. */
export interface PointFiles {
  /** What was asked, which for a moment can be behind what is selected. */
  view: PointView
  changes: PointChanges
  rows: Rows<PointRow>
  active: number
  current: PointRow | undefined
  select: (index: number, row: PointRow) => void
  /** Scrolls the diff to the selected file. */
  reveal: { file: string } | null
  /** The file that the user has scrolled the diff to. Scrolling selects nothing, so no key acts on it. */
  scrolledTo: { index: number; path: Bytes } | null
  follow: (index: number, path: Bytes) => void
}

interface PickedFile {
  index: number
  path: Bytes
  /** The arguments of the list that it was picked in. */
  list: string
}

/** The same file stays selected from one point to the next. Once it has come back, the one in its place is. */
function placeOf(picked: PickedFile | undefined, list: string, firstPage: PointRow[], count: number): number {
  const index = firstPage.findIndex(({ path }) => path === picked?.path)
  return Math.max(0, index < 0 && picked?.list === list ? Math.min(picked.index, count - 1) : index)
}

export function usePointFiles(point: number | undefined): { files?: PointFiles; problem?: Problem } {
  const against = useTimeline((state) => state.against)
  const elements = elementsOf(useTimeline((state) => state.pattern))
  const wanted: [PointView] | null =
    point === undefined ? null : [{ point, against, selection: { kind: 'pattern', elements } }]
  const { data, args, problem } = useQuery(changesQuery, wanted)
  const rows = usePagedRows(rowsQuery, data && args && { args, count: data.changes.matched, firstPage: data.firstPage })
  const [picked, setPicked] = useState<PickedFile>()
  const list = JSON.stringify(args ?? null)
  const active = data ? placeOf(picked, list, data.firstPage, rows.count) : 0
  const fetched = useRow(rows, active)
  const current = rows.peek(active) ?? (active >= ROWS_PER_PAGE ? fetched : undefined)
  const [scrolled, setScrolled] = useState<PickedFile>()
  const hasScrolled = scrolled?.list === list
  // The first file is in view as it is, and stays folded if it is generated.
  const isRevealed = current !== undefined && picked !== undefined && !hasScrolled
  const reveal = useStable(isRevealed ? { file: current.path, list } : null)
  if (!data || !args) return { problem }

  const select = (index: number, { path }: PointRow) => {
    setPicked({ index, path, list })
    setScrolled(undefined)
  }
  const follow = (index: number, path: Bytes) => setScrolled({ index, path, list })
  const index = hasScrolled ? placeOf(scrolled, list, data.firstPage, rows.count) : -1
  const scrolledTo = hasScrolled ? { index, path: rows.peek(index)?.path ?? scrolled.path } : null
  return { files: { view: args[0], changes: data.changes, rows, active, current, select, reveal, scrolledTo, follow } }
}

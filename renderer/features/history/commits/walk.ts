import { useEffect } from 'react'
import { COMMITS_PER_PAGE, isHead, type CommitRow, type WalkProgress } from '../../../../shared/features/history/commits'
import { isGraph, type HistoryQuery } from '../../../../shared/features/history/query'
import { toProblem } from '../../../../shared/util/problem'
import { api } from '../../../data/bridge'
import { generationOf, useApp } from '../../../data/app'
import { PagedRows } from '../../../data/query/paged-rows'
import { pause } from '../../../data/pause'
import { useStopOnLeave } from '../hooks'
import { askAgain, useHistory, type SelectedCommit } from '../store'
import { selectedAt } from './selection'

const TYPING_MS = 200
const BETWEEN_QUESTIONS_MS = 200
/** HEAD is selected at first if it is among this many rows, which are in view without scrolling. */
const ROWS_AT_TOP = 6

/** The last row in view. */
let reach = 0
export const noteReach = (index: number): void => void (reach = index)

const isSame = (a: unknown, b: unknown) => JSON.stringify(a) === JSON.stringify(b)

function rowsOf({ list, count, firstRows }: WalkProgress): PagedRows<CommitRow> {
  const load = async (start: number, length: number) => {
    const rows = await api.historyRows(list, start, length)
    // The engine has been replaced since the walk ended.
    const { listed } = useHistory.getState()
    if (!rows && listed?.list === list && listed.isDone) askAgain()
    return rows ?? []
  }
  return new PagedRows(count, COMMITS_PER_PAGE, load, firstRows)
}

/** The selection in a new list: what is left of the old one, or else a commit at the top. */
async function carryOver(query: HistoryQuery, progress: WalkProgress, rows: PagedRows<CommitRow>) {
  const { selected, isPinned } = useHistory.getState()
  const placed = selected.map((commit, at) => ({ ...commit, index: progress.places[at] ?? -1 }))
  const found = placed.filter(({ index }) => index >= 0)
  const mayYetCome = isGraph(query) && !progress.isDone
  if (placed.length > 0 && (isPinned || mayYetCome)) return placed
  if (found.length > 0) {
    const withPath = async (commit: SelectedCommit) => ({ ...commit, path: (await rows.get(commit.index))?.path })
    return query.follow ? Promise.all(found.map(withPath)) : found.map((commit) => ({ ...commit, path: undefined }))
  }
  const index = isGraph(query) ? Math.max(0, progress.firstRows.slice(0, ROWS_AT_TOP).findIndex(isHead)) : 0
  return progress.firstRows.slice(index, index + 1).map((row) => selectedAt(index, row))
}

async function follow(query: HistoryQuery, signal: AbortSignal): Promise<void> {
  const before = useHistory.getState().listed
  const isRefresh = isSame(before?.query, query)
  if (before && !isRefresh && !isGraph(query) && !query.follow) await pause(TYPING_MS)
  let seen = null as Pick<WalkProgress, 'list' | 'count'> | null
  let hasRevealed = isRefresh && useHistory.getState().selected.at(-1)?.index !== -1

  while (!signal.aborted) {
    const asked = useHistory.getState().selected
    const wanted = asked.map(({ oid }) => oid)
    const progress: WalkProgress = await api.walkHistory(query, seen, wanted)
    const { list, count, isDone, problem } = progress
    const rows = rowsOf(progress)
    const selected = await carryOver(query, progress, rows)
    if (signal.aborted) return
    // The places are those of a selection that has since been changed.
    if (useHistory.getState().selected !== asked) continue

    // A shorter list would pull the rows from under the reader, so the old one stays until the new one is as long.
    const isTooShort = isRefresh && !isDone && count <= reach
    const isNews = isDone || list !== seen?.list || count !== seen.count
    if (!isTooShort && isNews) {
      const { oid, index = -1 } = selected.at(-1) ?? {}
      const reveals: boolean = index >= 0 && (!hasRevealed || oid !== asked.at(-1)?.oid)
      hasRevealed ||= reveals
      const listed = { query, list, count, isDone, problem, rows }
      useHistory.setState({
        listed,
        selected: isSame(selected, asked) ? asked : selected,
        ...(reveals && { reveal: { index } }),
      })
    }
    if (isDone) return
    seen = { list, count }
    if (count > 0) await pause(BETWEEN_QUESTIONS_MS)
  }
}

/** Keeps the store's list in step with the query and the repository. With no query, the list stays as it is. */
export function useWalk(query: HistoryQuery | null): void {
  const generation = useApp(generationOf)
  const askings = useHistory((state) => state.askings)
  useStopOnLeave()
  useEffect(() => {
    if (!query) return
    const walking = new AbortController()
    follow(query, walking.signal).catch((error: unknown) => {
      const failed = { list: '', count: 0, isDone: true, problem: toProblem(error), firstRows: [], places: [] }
      if (!walking.signal.aborted) useHistory.setState({ listed: { ...failed, query, rows: rowsOf(failed) } })
    })
    return () => walking.abort()
  }, [query, generation, askings])
}

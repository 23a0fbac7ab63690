import { useEffect } from 'react'
import { stashAmong } from '../../../../shared/features/history/attached'
import { COMMITS_PER_PAGE, isHead, type WalkProgress } from '../../../../shared/features/history/commits'
import { isGraph, type HistoryQuery } from '../../../../shared/features/history/query'
import { toProblem, RepositoryChangedError } from '../../../../shared/util/problem'
import { api } from '../../../data/bridge'
import { definePagedQuery } from '../../../data/query/paged-rows'
import { pause } from '../../../data/pause'
import { useHistory, selectedAt, type SelectedCommit } from '../store'
import { useStopOnLeave } from '../useStopOnLeave'
import { followSelection } from './follow'
import { activeRow } from './rows'
import type { FetchContext, Query } from '../../../data/query/query'
import { sharedQuery } from '../../../data/query/shared-query'

const TYPING_MS = 200
const POLL_MS = 200
/** HEAD is selected at first if it is among this many rows, which are in view without scrolling. */
const ROWS_AT_TOP = 6

let lastRowInView = 0
export const setLastRowInView = (index: number): void => void (lastRowInView = index)

const isSame = (a: unknown, b: unknown) => JSON.stringify(a) === JSON.stringify(b)

export interface Listed extends Omit<WalkProgress, 'places'> {
  query: HistoryQuery
}

/** The selection in a new list: what is left of the old one, or else a commit at the top. */
async function carryOver(query: HistoryQuery, progress: WalkProgress, previous?: Listed) {
  const { selected, showsUncommitted, ...state } = useHistory.getState()
  const { attached } = progress
  if (selected.length === 0 && activeRow(attached, selected, showsUncommitted) >= 0) return selected
  // A stash stays selected for as long as it has a row.
  const oid = selected[0]?.oid
  const isPinned = stashAmong(attached, oid) || (state.isPinned && !stashAmong(previous?.attached, oid))
  const placed = selected.map((commit, at) => ({ ...commit, index: progress.places[at] ?? -1 }))
  const found = placed.filter(({ index }) => index >= 0)
  const mayYetCome = isGraph(query) && !progress.isDone
  if (placed.length > 0 && (isPinned || mayYetCome)) return placed
  if (found.length > 0) {
    const rowAt = async (index: number) =>
      progress.firstRows[index] ?? (await api.historyRows(progress.list, index, 1))?.[0]
    const withPlace = async (commit: SelectedCommit) => {
      const { path, line } = (query.follow && (await rowAt(commit.index))) ?? {}
      return { ...commit, path, line }
    }
    return Promise.all(found.map(withPlace))
  }
  const index = isGraph(query) ? Math.max(0, progress.firstRows.slice(0, ROWS_AT_TOP).findIndex(isHead)) : 0
  return progress.firstRows.slice(index, index + 1).map((row) => selectedAt(index, row))
}

/** Reports the list as it grows, and keeps the selection on its commits. */
async function walk(query: HistoryQuery, { signal, previous, report }: FetchContext<Listed>): Promise<Listed> {
  const isRefresh = isSame(previous?.query, query)
  let seen = null as Pick<WalkProgress, 'list' | 'count'> | null
  const before = useHistory.getState()
  const wasListed = activeRow(previous?.attached ?? [], before.selected, before.showsUncommitted) >= 0
  await followSelection()
  // `showCommit` has just selected it.
  const isAskedFor = before.isPinned && before.reveal === null
  let hasRevealed = isRefresh && wasListed && !isAskedFor && useHistory.getState().selected === before.selected
  for (;;) {
    signal.throwIfAborted()
    const asked = useHistory.getState().selected
    const oids = asked.map(({ oid }) => oid)
    const progress: WalkProgress = await api.walkHistory(query, seen, oids)
    const { list, count, isDone } = progress
    const selected = await carryOver(query, progress, previous)
    signal.throwIfAborted()
    // The answer has the rows of a selection that has changed since.
    if (useHistory.getState().selected !== asked) continue
    // A shorter list would make the scroll position jump, so the old one stays until the new one is long enough.
    const isTooShort = isRefresh && !isDone && count + progress.attached.length <= lastRowInView
    const hasChanged = isDone || list !== seen?.list || count !== seen.count
    if (!isTooShort && hasChanged) {
      const index = activeRow(progress.attached, selected, useHistory.getState().showsUncommitted)
      const reveals: boolean = index >= 0 && (!hasRevealed || selected.at(-1)?.oid !== asked.at(-1)?.oid)
      hasRevealed ||= reveals
      useHistory.setState({
        selected: isSame(selected, asked) ? asked : selected,
        ...(selected.length > 0 && { showsUncommitted: false }),
        ...(reveals && { reveal: { index } }),
      })
      // Also the last list is reported, so that it is rendered together with its selection and not a moment later.
      const listed = { ...progress, query }
      report(listed)
      if (isDone) return listed
    }
    seen = { list, count }
    if (count > 0) await pause(POLL_MS)
  }
}

const commitsQuery: Query<[HistoryQuery], Listed> = {
  name: 'commits',
  debounceMs: ([query], previous) =>
    previous && !isSame(previous[0], query) && !isGraph(query) && !query.follow ? TYPING_MS : 0,
  fetch: ([query], context) =>
    walk(query, context).catch((error: unknown) => {
      if (error instanceof RepositoryChangedError) throw error
      return { query, list: '', count: 0, isDone: true, problem: toProblem(error), firstRows: [], attached: [] }
    }),
}

export const commitList = sharedQuery(commitsQuery, {
  args() {
    const { wanted } = useHistory.getState()
    return wanted && [wanted]
  },
  sources: () => [useHistory],
})

export const commitRowsQuery = definePagedQuery({
  name: 'historyRows',
  pageSize: COMMITS_PER_PAGE,
  async fetch([list]: [string], start, count) {
    const rows = await api.historyRows(list, start, count)
    // The engine has been restarted since the walk ended, and no longer has the list.
    const listed = commitList.get().data
    if (!rows && listed?.list === list && listed.isDone) commitList.refetch()
    return rows ?? []
  },
})

/** Keeps `commitList` up to date for this query while the component is shown. With null, the list stays as it is. */
export function useWalk(query: HistoryQuery | null): void {
  useStopOnLeave()
  useEffect(() => {
    useHistory.setState({ wanted: query })
    return () => useHistory.setState({ wanted: null })
  }, [query])
}

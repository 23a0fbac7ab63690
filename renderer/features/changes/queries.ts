import type { Listing, ListQuery, Spot, PickerAdvice } from '../../../shared/model/listing'
import { isEmptySelection, type Action, type Selection } from '../../../shared/model/action'
import type { Query } from '../../data/query/query'
import { api } from '../../data/bridge'
import { sharedQuery } from '../../data/query/shared-query'
import { allOf, afterFileList } from '../../data/query/order'
import { pickerAction } from '../../actions/state/shown-action'
import { useCommand } from '../../actions/state/store'
import { useChanges, currentQuery, selectionOf, selectRow } from './store'

export interface Listed extends Extract<Listing, { kind: 'listed' }> {
  query: ListQuery
}

interface FileListData {
  /** The last listing that was valid. It stays on screen while the pattern is invalid. */
  listed: Listed | null
  invalid: Extract<Listing, { kind: 'invalid' }> | null
  /** The row that was selected when the request was sent. */
  selectedBefore: Spot | null
}

const fileListQuery: Query<[ListQuery], FileListData> = {
  name: 'list',
  after: null,
  oneAtATime: true,
  async fetch([query], { previous }) {
    const { current } = useChanges.getState()
    const listing = await api.list(
      query,
      current && { section: current.section, index: current.index, path: current.row.path },
    )
    return listing.kind === 'invalid'
      ? { listed: previous?.listed ?? null, invalid: listing, selectedBefore: current }
      : { listed: { ...listing, query }, invalid: null, selectedBefore: current }
  },
}

const conflictsIn = (listed?: Listed | null) => listed?.sections.find(({ section }) => section === 'conflicted')

/** When conflicts have just come up, the first one gets selected. */
function firstNewConflict(listed: Listed, before?: Listed | null): Spot | null {
  const rows = conflictsIn(before)?.total === 0 ? (conflictsIn(listed)?.firstRows ?? []) : []
  const index = rows.findIndex(({ kind }) => kind === 'file')
  return index < 0 ? null : { section: 'conflicted', index, row: rows[index]! }
}

export const fileList = sharedQuery(fileListQuery, {
  args: () => [currentQuery()],
  sources: () => [useChanges],
  lifetime: 'while-open',
  onData({ listed, invalid, selectedBefore }, previous) {
    // A click that came while the request was out is newer than the answer.
    if (!listed || invalid || useChanges.getState().current !== selectedBefore) return
    const current = firstNewConflict(listed, previous?.listed) ?? listed.current
    const isAnother = current?.section !== selectedBefore?.section || current?.row.path !== selectedBefore?.row.path
    // The diff goes along to the file that takes the selected one's place, unless the user is reading elsewhere.
    if (isAnother && selectedBefore && !useChanges.getState().scrolledTo) selectRow(current)
    else useChanges.setState({ current })
  },
})

export function useListed<Selected>(selector: (listed: Listed | null) => Selected): Selected {
  return fileList.use(({ data }) => selector(data?.listed ?? null))
}

export const useInvalidPattern = () => fileList.use(({ data }) => data?.invalid ?? null)

/** A plan for more files takes longer than a frame. */
const MAX_PLANNED_WHILE_TYPING = 5000

/** The engine answers one call at a time, so a slow plan or slow advice would hold up the next keystroke. */
export function isTypingOverManyFiles(): boolean {
  const listed = fileList.get().data?.listed
  if (!listed || !useChanges.getState().isTyping) return false
  const counted = isEmptySelection(listed.query.selection) ? 'total' : 'picked'
  return listed.sections.some((section) => section[counted] > MAX_PLANNED_WHILE_TYPING)
}

interface AdviceData extends PickerAdvice {
  /** A pattern that picks the same files as the names do. */
  shortest: string[] | null
}

const adviceQuery: Query<[ListQuery, Action, Selection], AdviceData> = {
  name: 'advise',
  oneAtATime: true,
  after: allOf(afterFileList, { subscribe: useChanges.subscribe, isReady: () => !isTypingOverManyFiles() }),
  async fetch([query, action, selection]) {
    if (fileList.get().data?.invalid) return NO_ADVICE
    const advice = await api.advise({ ...query, selection }, action)
    return { ...advice, shortest: selection.kind === 'names' ? await api.shorten(action) : null }
  },
}

const NO_ADVICE: AdviceData = { advice: [], unmatched: [], shortest: null }

export const pickerAdvice = sharedQuery(adviceQuery, {
  args: () => [currentQuery(), pickerAction(), selectionOf(useChanges.getState())],
  sources: () => [useChanges, useCommand],
})

export const useAdvice = (): PickerAdvice => pickerAdvice.use(({ data }) => data ?? NO_ADVICE)

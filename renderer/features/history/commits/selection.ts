import type { AttachedRow } from '../../../../shared/features/history/attached'
import type { CommitRow } from '../../../../shared/features/history/commits'
import { formatNumber } from '../../../../shared/util/wording'
import { api } from '../../../data/bridge'
import { useHistory, selectedAt, type SelectedCommit } from '../store'
import { attempt, notify } from '../../../data/notices'
import { commitList } from './walk'

const MAX_SELECTED = 1000

export const newestFirst = (selected: SelectedCommit[]): SelectedCommit[] =>
  selected.toSorted((a, b) => a.index - b.index)

export const selectedCommits = (): SelectedCommit[] => newestFirst(useHistory.getState().selected)

async function selectRange(from: number, to: number): Promise<void> {
  const { anchor } = useHistory.getState()
  const [start, count] = [Math.min(from, to), Math.abs(from - to) + 1]
  if (count > MAX_SELECTED)
    return notify('note', { message: `At most ${formatNumber(MAX_SELECTED)} commits can be selected at once.` })
  const rows = await api.historyRows(commitList.get().data!.list, start, count)
  const range = rows?.map((row, offset) => selectedAt(start + offset, row))
  if (range && useHistory.getState().anchor === anchor)
    useHistory.setState({ selected: from <= to ? range : range.reverse(), isPinned: false })
}

/** Shift selects a range, and Ctrl or ⌘ adds or takes away one commit. */
export function select(
  index: number,
  row: CommitRow,
  keys: { shiftKey?: boolean; ctrlKey?: boolean; metaKey?: boolean },
): void {
  const state = useHistory.getState()
  const listed = state.selected.filter((commit) => commit.index >= 0)
  const anchor = listed.find(({ oid }) => oid === state.anchor) ?? listed[0]
  if (keys.shiftKey && anchor) {
    useHistory.setState({ anchor: anchor.oid })
    return attempt(selectRange(anchor.index, index))
  }
  const others = keys.ctrlKey || keys.metaKey ? listed.filter(({ oid }) => oid !== row.oid) : []
  const isTakenAway = others.length > 0 && others.length < listed.length
  const selected = isTakenAway ? others : [...others, selectedAt(index, row)]
  useHistory.setState({ selected, anchor: row.oid, isPinned: false })
}

/** Such a row is only ever selected by itself. */
export function selectAttached(row: AttachedRow): void {
  const selected = row.kind === 'stash' ? [{ oid: row.oid, parents: row.parents, subject: row.subject, index: -1 }] : []
  useHistory.setState({ selected, showsUncommitted: row.kind === 'uncommitted', anchor: null, isPinned: false })
}

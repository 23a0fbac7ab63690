import { repositoryStore } from '../../data/per-repository'
import { showView } from '../../data/views'
import { HISTORY_VIEW } from '../history/open'

interface RefsState {
  filter: string
  /** What was opened or closed under the present filter. */
  openedInFilter: Record<string, boolean>
  /** The key of the sidebar's row that has the keyboard focus. */
  activeKey: string | null
  /** The full names of the refs that are selected together. Empty while the active row alone is selected. */
  selected: ReadonlySet<string>
  /** The key of the row from which Shift extends the selection. */
  anchorKey: string | null
  /** The full name of the ref that the reflog view shows. */
  reflogOf: string
  isSwitcherOpen: boolean
}

export const useRefs = repositoryStore<RefsState>('while-shown', {
  filter: '',
  openedInFilter: {},
  activeKey: null,
  selected: new Set(),
  anchorKey: null,
  reflogOf: 'HEAD',
  isSwitcherOpen: false,
})

export const REFLOG_VIEW = 'reflog'

/** The reflog opens above the history, which shows the commit of its selected entry. */
export function showReflog(ref: string): void {
  useRefs.setState({ reflogOf: ref })
  showView(HISTORY_VIEW, REFLOG_VIEW)
}

import type { Bytes } from '../../../shared/util/bytes'
import type { LineAddress } from '../../../shared/diff/options'
import type { TracedLines } from '../../../shared/features/history/lines'
import { quoteForField } from '../../../shared/pathspec/field'
import { literalElement } from '../../../shared/pathspec/literal'
import { api } from '../../data/bridge'
import { attempt } from '../../data/notices'
import { isViewShown, revealView } from '../../data/views'
import { changeSearch, COMMITS, pageOf, useHistory, type Page, type Search } from './store'
import { currentHead } from './commits/follow'
import { commitList } from './commits/walk'

export const HISTORY_VIEW = 'history'
const MAX_BACK_STEPS = 50

/** From within History, Back leads to the page before. From elsewhere it leads to the commits. */
export function showPage(page: Page): void {
  const state = useHistory.getState()
  const isWithin = isViewShown(HISTORY_VIEW)
  const before = isWithin ? state.pages.slice(-MAX_BACK_STEPS) : [COMMITS]
  const isSame = JSON.stringify(page) === JSON.stringify(isWithin ? pageOf(state) : COMMITS)
  useHistory.setState({ pages: isSame ? before : [...before, page], isPinned: false })
  revealView(HISTORY_VIEW)
}

/** Lists the commits that this search, and no other, finds. */
export function showSearch(search: Partial<Search>): void {
  changeSearch({ by: 'commit', text: '', pattern: '', ...search })
  showPage(COMMITS)
}

async function select(revision: string, path?: Bytes, line?: LineAddress): Promise<void> {
  const { oid, parents, subject } = await api.commitFacts(revision)
  showSearch({})
  useHistory.setState({
    selected: [{ oid, parents, subject, path, line, index: -1 }],
    anchor: oid,
    isPinned: true,
    head: currentHead(),
    reveal: null,
  })
  commitList.refetch()
}

/** Selects a commit in the graph, or shows it alone if it is not there, as one from the reflog may not be. It opens on `path`. */
export const showCommit = (revision: string, path?: Bytes, line?: LineAddress): void =>
  attempt(select(revision, path, line))

export const showComparison = (from: string, to: string): void =>
  showPage({ kind: 'compare', from, to, fromBase: false })

/** A folder's name ends with its slash. Git follows only files through renames. */
export function showFileHistory(path: Bytes, revision = 'HEAD'): void {
  if (!path.endsWith('/')) return showPage({ kind: 'file', path, revision })
  showSearch({ pattern: quoteForField(literalElement(path)) })
}

/** The numbers are those of the file in that revision. */
export const showLineHistory = (path: Bytes, revision: string, lines: TracedLines): void =>
  showPage({ kind: 'file', path, revision, lines })

/** With no `revision`, of the file on disk. */
export const showBlame = (path: Bytes, revision?: string, line?: number): void =>
  showPage({ kind: 'blame', path, revision, line })

export const showTree = (revision: string, path?: Bytes): void => showPage({ kind: 'tree', revision, path })

export const showFileOnDisk = (path: Bytes): void => showPage({ kind: 'disk', path })

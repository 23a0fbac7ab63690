import type { Bytes } from '../../../shared/util/bytes'
import { quoteForField } from '../../../shared/pathspec/field'
import { literalElement } from '../../../shared/pathspec/literal'
import { api } from '../../data/bridge'
import { attempt, useApp } from '../../data/app'
import { askAgain, changeSearch, COMMITS, pageOf, useHistory, type Page, type Search } from './store'

const LONGEST_TRAIL = 50

/** From within History, Back leads to the page before. From elsewhere it leads to the commits. */
export function showPage(page: Page): void {
  const state = useHistory.getState()
  const isWithin = useApp.getState().view === 'history'
  const before = isWithin ? state.trail.slice(-LONGEST_TRAIL) : [COMMITS]
  const isSame = JSON.stringify(page) === JSON.stringify(isWithin ? pageOf(state) : COMMITS)
  useHistory.setState({ trail: isSame ? before : [...before, page], isPinned: false })
  useApp.setState({ view: 'history' })
}

/** Lists the commits that this search, and no other, finds. */
export function showSearch(search: Partial<Search>): void {
  changeSearch({ text: '', pattern: '', ...search })
  showPage(COMMITS)
}

async function select(revision: string, path?: Bytes): Promise<void> {
  const { oid, parents, subject } = await api.commitFacts(revision)
  showSearch({})
  useHistory.setState({ selected: [{ oid, parents, subject, path, index: -1 }], anchor: oid, isPinned: true })
  askAgain()
}

/** Selects a commit in the graph, or shows it alone if it is not there, as a stash is not. It opens on `path`. */
export const showCommit = (revision: string, path?: Bytes): void => attempt(select(revision, path))

export const showComparison = (from: string, to: string): void =>
  showPage({ kind: 'compare', from, to, fromBase: false })

/** A folder's name ends with its slash. Git follows only files through renames. */
export function showFileHistory(path: Bytes, revision = 'HEAD'): void {
  if (!path.endsWith('/')) return showPage({ kind: 'file', path, revision })
  showSearch({ pattern: quoteForField(literalElement(path)) })
}

/** With no `revision`, of the file on disk. */
export const showBlame = (path: Bytes, revision?: string): void => showPage({ kind: 'blame', path, revision })

export const showTree = (revision: string, path?: Bytes): void => showPage({ kind: 'tree', revision, path })

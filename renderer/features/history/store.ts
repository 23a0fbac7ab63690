import { create } from 'zustand'
import type { Bytes } from '../../../shared/util/bytes'
import type { CommitRow, WalkProgress } from '../../../shared/features/history/commits'
import type { HistoryQuery } from '../../../shared/features/history/query'
import { splitField } from '../../../shared/pathspec/field'
import { remembering } from '../../data/memoize'
import { rootOf, useApp } from '../../data/app'
import type { PagedRows } from '../../data/query/paged-rows'

export type Page =
  | { kind: 'commits' }
  | { kind: 'file'; path: Bytes; revision: string }
  | { kind: 'compare'; from: string; to: string; fromBase: boolean }
  | { kind: 'tree'; revision: string; path?: Bytes }
  /** With no `revision`, of the file on disk. */
  | { kind: 'blame'; path: Bytes; revision?: string; line?: number }

export type PageOf<Kind extends Page['kind']> = Extract<Page, { kind: Kind }>

export interface Search extends Pick<HistoryQuery, 'branches' | 'by' | 'text'> {
  pattern: string
}

export interface SelectedCommit extends Pick<CommitRow, 'oid' | 'parents' | 'subject' | 'path'> {
  /** Its row, or -1 if the list does not have it. */
  index: number
}

export interface Listed extends Pick<WalkProgress, 'list' | 'count' | 'isDone' | 'problem'> {
  query: HistoryQuery
  rows: PagedRows<CommitRow>
}

interface HistoryState {
  /** The pages that Back leads through. The last is shown. */
  trail: Page[]
  search: Search
  listed: Listed | null
  /** The last is the one that the keyboard is on. */
  selected: SelectedCommit[]
  /** Where a selection made with Shift starts. */
  anchor: string | null
  /** The selection was asked for by name, so it stays even if the list does not have it. */
  isPinned: boolean
  reveal: { index: number } | null
  /** Grows when the list has to be asked for again though nothing else has changed. */
  askings: number
}

export const COMMITS: Page = { kind: 'commits' }

export const useHistory = create<HistoryState>(() => ({
  trail: [COMMITS],
  search: { branches: 'all', by: 'message', text: '', pattern: '' },
  listed: null,
  selected: [],
  anchor: null,
  isPinned: false,
  reveal: null,
  askings: 0,
}))

useApp.subscribe(
  (state, before) => rootOf(state) !== rootOf(before) && useHistory.setState(useHistory.getInitialState()),
)

export const pageOf = ({ trail }: HistoryState): Page => trail.at(-1)!

export const elementsOf = (pattern: string): string[] => splitField(pattern).map(({ text }) => text)

const query = remembering(({ branches, by, text, pattern }: Search, page: Page): HistoryQuery => {
  if (page.kind === 'file')
    return { branches, by, text: '', elements: [], follow: { path: page.path, revision: page.revision } }
  // Spaces count in a search of the content.
  const searched = by === 'content' || by === 'regex' ? text : text.trim()
  return { branches, by, text: searched.replace(/[\0\n]/g, ''), elements: elementsOf(pattern), follow: null }
})

export const queryOf = (state: HistoryState): HistoryQuery => query(state.search, pageOf(state))

export function changeSearch(changes: Partial<Search>): void {
  useHistory.setState(({ search }) => ({ search: { ...search, ...changes }, isPinned: false }))
}

export const askAgain = (): void => useHistory.setState(({ askings }) => ({ askings: askings + 1 }))

/** Changes the page that is shown, without a step for Back. */
export function changePage(page: Page): void {
  useHistory.setState(({ trail }) => ({ trail: trail.with(-1, page) }))
}

export function goBack(): void {
  useHistory.setState(({ trail }) => ({ trail: trail.length > 1 ? trail.slice(0, -1) : [COMMITS], isPinned: false }))
}

import type { Bytes } from '../../../shared/util/bytes'
import type { CommitRow, Head } from '../../../shared/features/history/commits'
import type { TracedLines } from '../../../shared/features/history/lines'
import type { HistoryQuery } from '../../../shared/features/history/query'
import { memoizeLast } from '../../data/memoize'
import { repositoryStore } from '../../data/per-repository'
import { elementsOf } from '../../actions/pathspec/elements'

export type Page =
  | { kind: 'commits' }
  | { kind: 'file'; path: Bytes; revision: string; lines?: TracedLines }
  | { kind: 'compare'; from: string; to: string; fromBase: boolean; pattern?: string }
  | { kind: 'tree'; revision: string; path?: Bytes }
  | { kind: 'disk'; path: Bytes }
  /** An empty `revision` is the working tree. `match` is the one that is selected. */
  | {
      kind: 'grep'
      text: string
      revision: string
      pattern: string
      isRegex: boolean
      matchCase: boolean
      match?: { path: Bytes; number: number }
    }
  /** With no `revision`, of the file on disk. */
  | { kind: 'blame'; path: Bytes; revision?: string; line?: number }

export type PageOf<Kind extends Page['kind']> = Extract<Page, { kind: Kind }>

export interface Search extends Pick<HistoryQuery, 'branches' | 'firstParent' | 'by' | 'text'> {
  pattern: string
}

export interface SelectedCommit extends Pick<CommitRow, 'oid' | 'parents' | 'subject' | 'path' | 'line'> {
  /** Its row, or -1 if the list does not have it. */
  index: number
}

interface HistoryState {
  /** The pages that Back leads through. The last is shown. */
  pages: Page[]
  search: Search
  /** What the list of commits should show. Null while it is off screen, or its pathspec is invalid. */
  wanted: HistoryQuery | null
  /** The last one has the keyboard focus. */
  selected: SelectedCommit[]
  /** Where HEAD was when `selected` was last brought up to date. */
  head: Head | null
  /** While no commit is selected, the row of uncommitted changes is. */
  showsUncommitted: boolean
  /** Where a selection made with Shift starts. */
  anchor: string | null
  /** The commit was selected from outside the list, so it stays selected even if the list does not have it. */
  isPinned: boolean
  /** The row to scroll to, where those of stashes and of uncommitted changes count too. */
  reveal: { index: number } | null
}

export const COMMITS: Page = { kind: 'commits' }

export const useHistory = repositoryStore<HistoryState>('while-shown', {
  pages: [COMMITS],
  search: { branches: 'all', by: 'commit', text: '', pattern: '' },
  wanted: null,
  selected: [],
  head: null,
  showsUncommitted: false,
  anchor: null,
  isPinned: false,
  reveal: null,
})

export const pageOf = ({ pages }: HistoryState): Page => pages.at(-1)!

const query = memoizeLast(({ branches, firstParent, by, text, pattern }: Search, page: Page): HistoryQuery => {
  if (page.kind === 'file')
    return {
      branches,
      by,
      text: '',
      elements: [],
      follow: { path: page.path, revision: page.revision, lines: page.lines },
    }
  // Spaces count in a search of the content.
  const searched = by === 'commit' ? text.trim() : text
  return {
    branches,
    firstParent,
    by,
    text: searched.replace(/[\0\n]/g, ''),
    elements: elementsOf(pattern),
    follow: null,
  }
})

export const queryOf = (state: HistoryState): HistoryQuery => query(state.search, pageOf(state))

export function changeSearch(changes: Partial<Search>): void {
  useHistory.setState(({ search }) => ({ search: { ...search, ...changes }, isPinned: false }))
}

/** Changes the page that is shown, without a step for Back. */
export function changePage(page: Page): void {
  useHistory.setState(({ pages }) => ({ pages: pages.with(-1, page) }))
}

export function goBack(): void {
  useHistory.setState(({ pages }) => ({ pages: pages.length > 1 ? pages.slice(0, -1) : [COMMITS], isPinned: false }))
}

export function selectedAt(index: number, { oid, parents, subject, path, line }: CommitRow): SelectedCommit {
  return { oid, parents, subject, path, line, index }
}

export const isUncommittedSelected = ({ selected, showsUncommitted }: HistoryState): boolean =>
  showsUncommitted && selected.length === 0

import { createElement } from 'react'
import { flushSync } from 'react-dom'
import { attempt } from '../../data/notices'
import type { PaletteCommand } from '../../actions/menus/commands'
import { openDialog } from '../../data/dialog'
import { ArchiveDialog } from './ArchiveDialog'
import { headNames } from './head-names'
import { showCommit, showComparison, showPage, showTree } from './open'
import { COMMITS, pageOf, useHistory } from './store'

function focusAfter(show: () => void, id: string): void {
  flushSync(show)
  const field = document.getElementById(id) as HTMLInputElement | null
  field?.focus()
  field?.select()
}

const searchHistory = (): void => focusAfter(() => showPage(COMMITS), 'history-search')

/** Ctrl+F. A page that is all lines is searched itself, wherever the focus is. */
export function findInView(): void {
  const { kind } = pageOf(useHistory.getState())
  if (kind === 'grep') return searchFiles()
  const isOfCommits = kind === 'commits' || kind === 'file'
  const viewer = isOfCommits ? null : document.querySelector('.history .diff-viewer')
  if (!viewer) return searchHistory()
  const field = viewer.querySelector<HTMLInputElement>('[role=search] input')
  if (field) field.select()
  else viewer.querySelector<HTMLElement>('[aria-label="Find in diff"]')?.click()
}

/** With no `revision`, in the working tree. From a search in files, it goes back to that search's field. */
export function searchFiles(revision?: string): void {
  const page = pageOf(useHistory.getState())
  const fresh = {
    kind: 'grep',
    text: '',
    revision: revision ?? '',
    pattern: '',
    isRegex: false,
    matchCase: false,
  } as const
  focusAfter(() => showPage(page.kind === 'grep' && revision === undefined ? page : fresh), 'grep-text')
}

export function compare(): void {
  attempt(
    headNames().then(({ head, upstream }) => focusAfter(() => showComparison(upstream ?? '', head), 'compare-from')),
  )
}

export const historyCommands = (): PaletteCommand[] => [
  { id: 'search-history', title: 'Search history', hint: 'git log --grep=<text>', run: searchHistory },
  { id: 'search-files', title: 'Search in files…', hint: 'git grep <text>', run: () => searchFiles() },
  { id: 'compare', title: 'Compare revisions…', hint: 'git diff <from> <to>', run: compare },
  { title: 'Go to HEAD in history', hint: 'git show HEAD', run: () => showCommit('HEAD') },
  { title: 'Browse the files of HEAD', hint: 'git ls-tree -r HEAD', run: () => showTree('HEAD') },
  {
    title: 'Export an archive…',
    hint: 'git archive -o <file> HEAD',
    run: () => openDialog(createElement(ArchiveDialog, { revision: 'HEAD' })),
  },
]

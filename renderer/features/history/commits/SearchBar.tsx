import { ChevronDown, GitCommitVertical, GitCompareArrows, LocateFixed } from 'lucide-react'
import type { KeyboardEvent, ReactNode } from 'react'
import { SEARCH_KINDS, type SearchKind } from '../../../../shared/features/history/query'
import { QUALIFIERS, type Qualifier } from '../../../../shared/features/history/search'
import { summaryOf, useApp } from '../../../data/app'
import { Button } from '../../../ui/Button'
import { Menu } from '../../../actions/menus/Menu'
import { Segmented } from '../../../ui/Segmented'
import { compare, searchFiles } from '../commands'
import { showCommit } from '../open'
import { BackButton } from '../parts'
import { changeSearch, useHistory } from '../store'

const KINDS: Record<SearchKind, { label: string; detail: string; placeholder: string }> = {
  commit: {
    label: 'Commits',
    detail: 'By id, words, author and date',
    placeholder: 'Words, id, author: since: until:',
  },
  content: { label: 'Content', detail: 'Adds or removes this text (-S)', placeholder: 'Text added or removed' },
  regex: { label: 'Regex', detail: 'Changes a line that matches (-G)', placeholder: 'Pattern in changed lines' },
}

const CHOICES = SEARCH_KINDS.map((by) => ({ ...KINDS[by], onSelect: () => changeSearch({ by }) }))

const QUALIFIER_EXAMPLES: Record<Qualifier, string> = {
  author: 'Part of a name or an address',
  since: '2024-05-31, yesterday, 2weeks',
  until: '2024-05, 2024, 3days',
  rev: 'A branch, a tag, or main..topic',
}

function focusEndOfSearch(): void {
  const field = document.querySelector<HTMLInputElement>('#history-search')
  field?.focus()
  field?.setSelectionRange(field.value.length, field.value.length)
}

function addQualifier(qualifier: Qualifier): void {
  const { by, text } = useHistory.getState().search
  changeSearch({ by: 'commit', text: `${by === 'commit' ? text.trim() : ''} ${qualifier}:`.trimStart() })
  // Once the menu has closed, and has given the focus back to its button.
  requestAnimationFrame(() => setTimeout(focusEndOfSearch))
}

const GROUPS = [
  CHOICES,
  QUALIFIERS.map((name) => ({
    label: `${name}:`,
    detail: QUALIFIER_EXAMPLES[name],
    onSelect: () => addQualifier(name),
  })),
  [{ label: 'Search in files…', detail: 'git grep', onSelect: () => searchFiles() }],
]

export const focusCommits = (): void => document.querySelector<HTMLElement>('.commit-list')?.focus()

function onKeyDown(event: KeyboardEvent): void {
  if (event.nativeEvent.isComposing) return
  if (event.key === 'Escape') changeSearch({ text: '' })
  if (event.key !== 'ArrowDown' && event.key !== 'Enter') return
  event.preventDefault()
  focusCommits()
}

export function SearchBar({ pathspecField }: { pathspecField: ReactNode }) {
  const { by, text, branches, firstParent = false } = useHistory((state) => state.search)
  const canGoBack = useHistory((state) => state.pages.length > 1)
  const hasHead = useApp((state) => Boolean(summaryOf(state)?.branch.commit))
  const trigger = (
    <Button aria-label={`Search by: ${KINDS[by].label}`}>
      {KINDS[by].label}
      <ChevronDown className="muted" />
    </Button>
  )
  return (
    <div className="toolbar page-header search-bar" role="search">
      {canGoBack && <BackButton />}
      <Segmented
        label="Branches to list"
        value={branches}
        choices={{ all: 'All branches', current: 'Current' }}
        onChange={(chosen) => changeSearch({ branches: chosen })}
      />
      <Button
        className="first-parent"
        icon={GitCommitVertical}
        label="First parent only"
        aria-pressed={firstParent}
        onClick={() => changeSearch({ firstParent: !firstParent })}
      />
      <div className="commit-search">
        <Menu trigger={trigger} groups={GROUPS} />
        <input
          id="history-search"
          className="input"
          role="searchbox"
          aria-label="Search history"
          placeholder={KINDS[by].placeholder}
          value={text}
          onChange={({ target }) => changeSearch({ text: target.value })}
          onKeyDown={onKeyDown}
        />
      </div>
      {pathspecField}
      <span className="toolbar icons">
        <Button icon={LocateFixed} label="Go to HEAD" disabled={!hasHead} onClick={() => showCommit('HEAD')} />
        <Button icon={GitCompareArrows} label="Compare revisions" onClick={compare} />
      </span>
    </div>
  )
}

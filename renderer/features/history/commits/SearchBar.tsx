import { ChevronDown, GitCompareArrows, LocateFixed } from 'lucide-react'
import type { KeyboardEvent, ReactNode } from 'react'
import { SEARCH_KINDS, type SearchKind } from '../../../../shared/features/history/query'
import { summaryOf, useApp } from '../../../data/app'
import { Button } from '../../../ui/Button'
import { Menu } from '../../../actions/menus/Menu'
import { Segmented } from '../../../ui/Segmented'
import { compare } from '../commands'
import { showCommit } from '../open'
import { BackButton } from '../parts'
import { changeSearch, useHistory } from '../store'

const KINDS: Record<SearchKind, { label: string; detail: string; placeholder: string }> = {
  message: { label: 'Message', detail: 'Holds this text, in any letter case', placeholder: 'Search messages' },
  author: { label: 'Author', detail: 'Part of a name or an address', placeholder: 'Search authors' },
  content: { label: 'Content', detail: 'Adds or removes this text (-S)', placeholder: 'Text added or removed' },
  regex: { label: 'Regex', detail: 'Changes a line that matches (-G)', placeholder: 'Pattern in changed lines' },
  revision: { label: 'Commit', detail: 'An id, a name, or a range', placeholder: 'Id, name or main..topic' },
}

const CHOICES = SEARCH_KINDS.map((by) => ({ ...KINDS[by], onSelect: () => changeSearch({ by }) }))

export const focusCommits = (): void => document.querySelector<HTMLElement>('.commit-list')?.focus()

function onKeyDown(event: KeyboardEvent): void {
  if (event.nativeEvent.isComposing) return
  if (event.key === 'Escape') changeSearch({ text: '' })
  if (event.key !== 'ArrowDown' && event.key !== 'Enter') return
  event.preventDefault()
  focusCommits()
}

export function SearchBar({ pathspecField }: { pathspecField: ReactNode }) {
  const { by, text, branches } = useHistory((state) => state.search)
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
      <div className="commit-search">
        <Menu trigger={trigger} groups={[CHOICES]} />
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

import { Search } from 'lucide-react'
import type { KeyboardEvent } from 'react'
import { visible } from '../../../../shared/util/bytes'
import { useRefs } from '../store'
import { refListing } from '../queries'
import { Callout } from '../../../ui/Callout'
import { RefTree } from './RefTree'

const setFilter = (filter: string) =>
  useRefs.setState({ filter, openedInFilter: {}, activeKey: null, selected: new Set() })

export function RefFilter() {
  const filter = useRefs((state) => state.filter)
  const onKeyDown = (event: KeyboardEvent) => {
    if (event.key === 'Escape' && filter) setFilter('')
    else if (event.key === 'ArrowDown' || event.key === 'Enter') document.getElementById('ref-tree')?.focus()
    else return
    event.preventDefault()
  }
  return (
    <label className="input ref-filter">
      <Search />
      <input
        id="ref-filter"
        aria-label="Filter refs"
        placeholder="Filter"
        value={filter}
        onChange={({ target }) => setFilter(target.value)}
        onKeyDown={onKeyDown}
      />
    </label>
  )
}

/** The sidebar's branches, tags, stashes, worktrees and submodules. */
export function RefPanel() {
  const problem = refListing.use((answer) => answer.problem)
  const isLoaded = refListing.use(({ data }) => data !== undefined)
  return (
    <>
      {problem && <Callout level="error">The refs cannot be read: {visible(problem.message, '\n')}</Callout>}
      {isLoaded ? <RefTree /> : !problem && <p className="muted sidebar-note opening">Reading the refs…</p>}
    </>
  )
}

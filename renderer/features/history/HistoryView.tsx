import './history.css'
import { memo, type KeyboardEvent } from 'react'
import { BlamePage } from './blame/BlamePage'
import { GrepPage } from './grep/GrepPage'
import { CommitsPage } from './pages/CommitsPage'
import { ComparePage } from './pages/ComparePage'
import { DiskPage } from './pages/DiskPage'
import { TreePage } from './pages/TreePage'
import { goBack, pageOf, useHistory } from './store'

function ShownPage() {
  const page = useHistory(pageOf)
  const depth = useHistory((state) => state.pages.length)
  switch (page.kind) {
    case 'commits':
    case 'file':
      return <CommitsPage key={page.kind} />
    case 'compare':
      return <ComparePage key={depth} page={page} />
    case 'tree':
      return <TreePage key={JSON.stringify([depth, page.revision])} page={page} />
    case 'disk':
      return <DiskPage key={page.path} path={page.path} />
    case 'grep':
      return <GrepPage key={depth} page={page} />
    case 'blame':
      return <BlamePage key={JSON.stringify([depth, page.revision, page.path])} page={page} />
  }
}

function onKeyDown(event: KeyboardEvent): void {
  // In a text field on macOS, these keys move by a word.
  if (event.altKey && event.key === 'ArrowLeft' && !(event.target instanceof HTMLInputElement)) goBack()
}

export const HistoryView = memo(function HistoryView() {
  return (
    <section className="pane history" aria-label="History" onKeyDown={onKeyDown}>
      <ShownPage />
    </section>
  )
})

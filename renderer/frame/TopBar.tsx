import { ArrowDown, ArrowUp, GitBranch, GitCommitHorizontal, Redo2, ScrollText, Settings, Undo2 } from 'lucide-react'
import { visible } from '../../shared/bytes'
import { shortOid } from '../../shared/entry'
import { nextToRedo, nextToUndo } from '../../shared/journal'
import type { RepositorySummary } from '../../shared/repository'
import { toggleDrawer, useCommand } from '../command/store'
import { RepositorySwitcher } from '../desktop/RepositorySwitcher'
import { startStep, useLog } from '../log/store'
import { SyncButtons } from '../remotes/SyncButtons'
import { Button } from '../ui/Button'
import { attempt, shortcut, summaryOf, useApp } from './store'

function BranchStatus({ branch, operation }: RepositorySummary) {
  const { name, commit, upstream, ahead, behind } = branch
  return (
    <div className="toolbar branch-status">
      {name === null ? <GitCommitHorizontal /> : <GitBranch />}
      <span className="truncate">{visible(name ?? shortOid(commit ?? ''))}</span>
      {name === null && <span className="badge warning">Detached HEAD</span>}
      {commit === null && <span className="badge">No commits yet</span>}
      {upstream && (
        <span
          className="badge"
          role="img"
          aria-label={`${ahead} ahead of ${upstream}, ${behind} behind`}
          title={upstream}
        >
          <ArrowUp />
          {ahead}
          <ArrowDown />
          {behind}
        </span>
      )}
      {operation && <span className="badge warning">A {operation} is in progress</span>}
    </div>
  )
}

function HistoryButtons() {
  const entries = useLog((state) => state.entries)
  const isLogOpen = useCommand((state) => state.drawer === 'log')
  const isRunning = useCommand((state) => state.running !== null)
  const [toUndo, toRedo] = [nextToUndo(entries), nextToRedo(entries)]
  return (
    <>
      <Button
        look="quiet"
        icon={Undo2}
        disabled={!toUndo || isRunning}
        title={shortcut('Z')}
        onClick={() => attempt(startStep('undo'))}
      >
        Undo{toUndo && <span className="muted">{toUndo.title.toLowerCase()}</span>}
      </Button>
      <Button icon={Redo2} label="Redo" disabled={!toRedo || isRunning} onClick={() => attempt(startStep('redo'))} />
      <Button
        look="quiet"
        icon={ScrollText}
        aria-pressed={isLogOpen}
        title={shortcut('J')}
        onClick={() => toggleDrawer('log')}
      >
        Log
      </Button>
    </>
  )
}

export function TopBar({ root }: { root: string }) {
  const summary = useApp(summaryOf)
  return (
    <header className="toolbar top-bar">
      <RepositorySwitcher root={root} />
      {summary && <BranchStatus {...summary} />}
      <span className="spacer" />
      {summary && <SyncButtons />}
      {summary && <HistoryButtons />}
      <Button icon={Settings} label="Settings" onClick={() => useApp.setState({ isSettingsOpen: true })} />
    </header>
  )
}

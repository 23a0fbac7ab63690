import { GitBranchPlus, Redo2, ScrollText, Search, Settings, Undo2 } from 'lucide-react'
import { nextToRedo, nextToUndo } from '../../shared/model/journal'
import type { RepositorySummary } from '../../shared/model/repository'
import { toggleDrawer, useCommand } from '../actions/state/store'
import { RepositorySwitcher } from '../features/desktop/RepositorySwitcher'
import { startStep, useLog } from '../features/timeline/store'
import { runMenuCommand } from './commands'
import { AheadBehind } from '../features/refs/AheadBehind'
import { BranchSwitcher } from '../features/refs/BranchSwitcher'
import { useRefs } from '../features/refs/store'
import { SyncButtons } from '../features/remotes/SyncButtons'
import { Button } from '../ui/Button'
import { BackendBadge } from './BackendBadge'
import { attempt, shortcut, summaryOf, useApp } from '../data/app'

function BranchStatus({ branch, operation }: RepositorySummary) {
  const { name, commit, upstream, ahead, behind } = branch
  const isGone = useRefs(({ listing }) => listing.branches.find((each) => each.name === name)?.upstream?.isGone)
  return (
    <div className="toolbar branch-status">
      <BranchSwitcher {...branch} />
      {name === null && (
        <span className="badge warning" title="HEAD is on no branch.">
          Detached HEAD
        </span>
      )}
      {name === null && !operation && (
        <Button small icon={GitBranchPlus} label="Create a branch here" onClick={() => runMenuCommand('new-branch')}>
          <span className="roomy">Create a branch here</span>
        </Button>
      )}
      {commit === null && <span className="badge">No commits yet</span>}
      {upstream && !isGone && <AheadBehind {...{ upstream, ahead, behind }} />}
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
        Undo{toUndo && <span className="muted truncate undone">{toUndo.title.toLowerCase()}</span>}
      </Button>
      <Button icon={Redo2} label="Redo" disabled={!toRedo || isRunning} onClick={() => attempt(startStep('redo'))} />
      <Button
        look="quiet"
        icon={ScrollText}
        aria-pressed={isLogOpen}
        title={shortcut('J')}
        onClick={() => toggleDrawer('log')}
      >
        Timeline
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
      <BackendBadge />
      {summary && <SyncButtons />}
      {summary && <HistoryButtons />}
      <Button
        icon={Search}
        label="Palette"
        title={`Search for an action (${shortcut('P')})`}
        onClick={() => runMenuCommand('palette')}
      />
      <Button icon={Settings} label="Settings" onClick={() => useApp.setState({ isSettingsOpen: true })} />
    </header>
  )
}

import { GitBranchPlus, Search, Settings } from 'lucide-react'
import type { RepositorySummary } from '../../shared/model/repository'
import { RepositorySwitcher } from '../features/desktop/RepositorySwitcher'
import { useListing } from '../features/refs/queries'
import { TimelineButtons } from '../features/timeline/TimelineButtons'
import { showSettings } from '../features/settings/SettingsDialog'
import { runMenuCommand } from './commands'
import { AheadBehind } from '../features/refs/AheadBehind'
import { BranchSwitcher } from '../features/refs/BranchSwitcher'
import { SyncButtons } from '../features/remotes/SyncButtons'
import { Button } from '../ui/Button'
import { BackendBadge } from './BackendBadge'
import { shortcut, summaryOf, useApp } from '../data/app'

function BranchStatus({ branch, operation }: RepositorySummary) {
  const { name, commit, upstream, ahead, behind } = branch
  const isGone = useListing((listing) => listing.branches.find((each) => each.name === name)?.upstream?.isGone)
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

export function TopBar({ root }: { root: string }) {
  const summary = useApp(summaryOf)
  return (
    <header className="toolbar top-bar">
      <RepositorySwitcher root={root} />
      {summary && <BranchStatus {...summary} />}
      <span className="spacer" />
      <BackendBadge />
      {summary && <SyncButtons />}
      {summary && <TimelineButtons />}
      <Button
        icon={Search}
        label="Palette"
        title={`Search for an action (${shortcut('P')})`}
        onClick={() => runMenuCommand('palette')}
      />
      <Button icon={Settings} label="Settings" onClick={showSettings} />
    </header>
  )
}

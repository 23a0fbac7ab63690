import {
  ArrowDown,
  ArrowUp,
  ChevronDown,
  FolderGit2,
  GitBranch,
  GitCommitHorizontal,
  Redo2,
  ScrollText,
  Settings,
  Undo2,
} from 'lucide-react'
import { visible } from '../../shared/bytes'
import { shortOid } from '../../shared/entry'
import { nextToRedo, nextToUndo } from '../../shared/journal'
import type { RepositorySummary } from '../../shared/repository'
import { api } from '../api'
import { toggleDrawer, useCommand } from '../command/store'
import { startStep, useLog } from '../log/store'
import { Button } from '../ui/Button'
import { Menu } from '../ui/Menu'
import { repositoryName } from './repository-name'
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
  const recent = useApp((state) => state.settings.recent)
  const others = recent
    .filter((path) => path !== root)
    .map((path) => ({ label: repositoryName(path), detail: visible(path), onSelect: () => attempt(api.open(path)) }))
  const trigger = (
    <Button look="quiet" icon={FolderGit2} className="repository-button" title={root}>
      <span className="truncate">{repositoryName(root)}</span>
      <ChevronDown className="muted" />
    </Button>
  )
  const commands = [
    { label: 'Open a repository…', detail: shortcut('O'), onSelect: () => attempt(api.openByDialog()) },
    { label: 'Close this repository', onSelect: () => attempt(api.close()) },
  ]
  return (
    <header className="toolbar top-bar">
      <Menu trigger={trigger} groups={[others, commands]} />
      {summary && <BranchStatus {...summary} />}
      <span className="spacer" />
      {summary && <HistoryButtons />}
      <Button icon={Settings} label="Settings" onClick={() => useApp.setState({ isSettingsOpen: true })} />
    </header>
  )
}

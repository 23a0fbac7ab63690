import './shell.css'
import { FolderX, LoaderCircle, X } from 'lucide-react'
import { useState, type DragEvent } from 'react'
import { visible } from '../../shared/util/bytes'
import { describeProblem } from '../../shared/util/problem'
import type { Workspace } from '../../shared/model/repository'
import { api, bridge } from '../data/bridge'
import { useChanges } from '../features/changes/store'
import { RepositoryTabs } from '../features/desktop/RepositoryTabs'
import { ErrorHelp } from '../features/explain/ErrorHelp'
import { LearnView } from '../features/learn/LearnView'
import { Palette } from './Palette'
import { RemoteDialogs } from '../features/remotes/RemoteDialogs'
import { importDropped } from '../features/review/importing'
import { TrustView } from '../features/trust/TrustView'
import { Button } from '../ui/Button'
import { Callout } from '../ui/Callout'
import { EmptyState } from '../ui/EmptyState'
import { OpenDialog } from '../data/dialog'
import { SettingsDialog } from '../features/settings/SettingsDialog'
import { attempt, dismiss, useApp } from '../data/app'
import { TopBar } from './TopBar'
import { Welcome } from './Welcome'
import { Workbench } from './RepositoryLayout'

function Notices() {
  const notices = useApp((state) => state.notices)
  return (
    <div className="notices">
      {notices.map((notice) => (
        <div key={notice.id} className="notice">
          <Callout
            level={notice.level}
            actions={<Button small icon={X} label="Dismiss" onClick={() => dismiss(notice.id)} />}
          >
            {visible(describeProblem(notice), '\n')}
            {notice.refused && <ErrorHelp text={notice.message} action={notice.refused} />}
          </Callout>
        </div>
      ))}
    </div>
  )
}

/** While Git reads a repository for the first time, the page builds its panes unseen, so that only the list is left. */
function Opened({ isRead }: { isRead: boolean }) {
  const isEmpty = useChanges((state) => state.listed === null)
  const showsChanges = useApp((state) => state.view === 'changes')
  return (
    <div className="opened">
      {(isRead || (isEmpty && showsChanges)) && (
        <div className={isRead ? 'pane' : 'pane unseen'}>
          <Workbench />
        </div>
      )}
      {!isRead && (
        <div className="empty-state opening" role="status">
          <LoaderCircle className="spin" />
          Reading the repository…
        </div>
      )}
    </div>
  )
}

function Content({ workspace }: { workspace: Exclude<Workspace, { kind: 'none' }> }) {
  if (workspace.kind === 'open' || workspace.kind === 'opening')
    return <Opened key={workspace.root} isRead={workspace.kind === 'open'} />
  if (workspace.kind === 'untrusted') return <TrustView {...workspace} />
  const actions = (
    <>
      <Button onClick={() => attempt(api.open(workspace.root))}>Try again</Button>
      <Button look="primary" onClick={() => attempt(api.openByDialog())}>
        Open a repository…
      </Button>
    </>
  )
  return (
    <EmptyState icon={FolderX} title={visible(workspace.problem.message, '\n')} actions={actions}>
      {visible(workspace.problem.nextStep ?? '')} Your unfinished commit message is kept.
    </EmptyState>
  )
}

export function App() {
  const isStarted = useApp((state) => state.isStarted)
  const workspace = useApp((state) => state.workspace)
  const isSettingsOpen = useApp((state) => state.isSettingsOpen)
  const isLearning = useApp((state) => state.view === 'learn')
  const [isDropTarget, setDropTarget] = useState(false)

  const onDragOver = (event: DragEvent) => {
    if (!event.dataTransfer.types.includes('Files')) return
    event.preventDefault()
    setDropTarget(true)
  }
  const onDrop = (event: DragEvent) => {
    const paths = [...event.dataTransfer.files].map(bridge.pathOf)
    setDropTarget(false)
    if (paths.length === 0) return
    event.preventDefault()
    attempt(importDropped(paths).then((isImported) => (isImported ? undefined : api.open(paths[0]!))))
  }

  if (!isStarted) return null
  return (
    <div className="pane app" onDragOver={onDragOver} onDragLeave={() => setDropTarget(false)} onDrop={onDrop}>
      {workspace.kind === 'none' ? (
        isLearning ? (
          <main className="pane">
            <LearnView />
          </main>
        ) : (
          <Welcome />
        )
      ) : (
        <>
          <RepositoryTabs root={workspace.root} />
          <TopBar root={workspace.root} />
          <Content workspace={workspace} />
        </>
      )}
      {isDropTarget && <div className="drop-target">Drop a repository to open it, or patches to review them</div>}
      {isSettingsOpen && <SettingsDialog />}
      <RemoteDialogs />
      <Palette />
      <OpenDialog />
      <Notices />
    </div>
  )
}

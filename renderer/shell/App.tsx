import { attempt } from '../data/notices'
import { useListed } from '../features/changes/queries'
import { useIsViewShown, HOME_VIEW, useView } from '../data/views'
import { FEATURES, viewById } from './features'
import { Boundary } from './errors/Boundary'
import { Dialogs } from './Dialogs'
import { Notices } from './Notices'
import { Opening } from './Opening'
import { FolderX } from 'lucide-react'
import { useState, type DragEvent } from 'react'
import { visible } from '../../shared/util/bytes'
import type { Workspace } from '../../shared/model/repository'
import { api, bridge } from '../data/bridge'
import { RepositoryTabs } from '../features/desktop/RepositoryTabs'
import { TrustView } from '../features/trust/TrustView'
import { Button } from '../ui/Button'
import { EmptyState } from '../ui/EmptyState'
import { useApp } from '../data/app'
import { TopBar } from './TopBar'
import { Welcome } from './Welcome'
import { RepositoryLayout, ViewContent } from './RepositoryLayout'

/** While Git reads a repository for the first time, the panes are rendered invisibly, so that the list shows sooner. */
function Opened({ root, isRead }: { root: string; isRead: boolean }) {
  const isEmpty = useListed((listed) => listed === null)
  const showsChanges = useIsViewShown(HOME_VIEW)
  return (
    <div className="opened">
      {(isRead || (isEmpty && showsChanges)) && (
        <div className={isRead ? 'pane' : 'pane unseen'}>
          <RepositoryLayout />
        </div>
      )}
      {!isRead && <Opening root={root} />}
    </div>
  )
}

function Content({ workspace }: { workspace: Exclude<Workspace, { kind: 'none' }> }) {
  if (workspace.kind === 'open' || workspace.kind === 'opening')
    return <Opened key={workspace.root} root={workspace.root} isRead={workspace.kind === 'open'} />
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

async function openDropped(paths: string[]): Promise<void> {
  for (const { onDrop } of FEATURES) if (await onDrop?.(paths)) return
  await api.open(paths[0]!)
}

export function App() {
  const isStarted = useApp((state) => state.isStarted)
  const workspace = useApp((state) => state.workspace)
  const view = useView((state) => viewById(state.view))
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
    attempt(openDropped(paths))
  }

  if (!isStarted) return null
  return (
    <div className="pane app" onDragOver={onDragOver} onDragLeave={() => setDropTarget(false)} onDrop={onDrop}>
      {workspace.kind === 'none' ? (
        view?.worksWithoutRepository ? (
          <main className="pane">
            <ViewContent view={view} />
          </main>
        ) : (
          <Welcome />
        )
      ) : (
        <>
          <Boundary name="The top bar" isRow>
            <RepositoryTabs root={workspace.root} />
            <TopBar root={workspace.root} />
          </Boundary>
          <Content workspace={workspace} />
        </>
      )}
      {isDropTarget && <div className="drop-target">Drop a repository to open it, or patches to review them</div>}
      <Dialogs />
      <Notices />
    </div>
  )
}

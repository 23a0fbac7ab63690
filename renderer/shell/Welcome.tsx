import { CloudDownload, FolderGit2, FolderOpen, FolderPlus, GraduationCap } from 'lucide-react'
import { describeId } from '../../shared/model/repository-id'
import { api } from '../data/bridge'
import { showLearn } from '../features/learn/actions'
import { showClone } from '../features/remotes/CloneDialog'
import { showInit } from '../features/remotes/InitDialog'
import { Button } from '../ui/Button'
import { Logo } from '../ui/Logo'
import { attempt } from '../data/notices'
import { BackendBadge } from './BackendBadge'
import { repositoryName } from '../data/repository-name'
import { useApp } from '../data/app'

export function Welcome() {
  const recent = useApp((state) => state.settings.recent)
  return (
    <main className="welcome">
      <Logo size={64} />
      <h1>Pathlight</h1>
      <p className="muted">See the command, and the files it will touch, before anything runs.</p>
      <div className="toolbar welcome-actions">
        <Button look="primary" icon={FolderOpen} autoFocus onClick={() => attempt(api.openByDialog())}>
          Open a repository…
        </Button>
        <Button icon={CloudDownload} onClick={() => attempt(showClone())}>
          Clone…
        </Button>
        <Button icon={FolderPlus} onClick={() => attempt(showInit())}>
          Create…
        </Button>
      </div>
      <p className="muted">or drop a folder on this window</p>
      <Button look="quiet" icon={GraduationCap} onClick={() => showLearn('lessons')}>
        New to Git? Learn it here
      </Button>
      <BackendBadge />
      {recent.length > 0 && (
        <ul aria-label="Recent repositories">
          {recent.slice(0, 6).map((path) => (
            <li key={path}>
              <Button look="quiet" icon={FolderGit2} onClick={() => attempt(api.open(path))}>
                {repositoryName(path)}
                <span className="muted truncate">{describeId(path)}</span>
              </Button>
            </li>
          ))}
        </ul>
      )}
    </main>
  )
}

import './details.css'
import { Equal } from 'lucide-react'
import type { ReactNode } from 'react'
import type { DiffFile, DiffSource } from '../../../../shared/ipc/diff'
import { NO_PATHS } from '../../../../shared/model/action'
import { DiffViewer } from '../../../diff/DiffViewer'
import { EmptyState } from '../../../ui/EmptyState'
import { useUncommittedCounts } from '../commits/AttachedListRow'
import { lineActionsFor } from '../line-actions'

const SOURCE: DiffSource = {
  kind: 'changes',
  query: { scope: 'changes', selection: NO_PATHS, onlyPicked: false, search: '', tree: false, collapsed: [] },
  sections: ['staged', 'unstaged'],
}

const EMPTY = (
  <EmptyState icon={Equal} title="No diff to show">
    Files in conflict are resolved in Changes.
  </EmptyState>
)

const lineActions = ({ target }: DiffFile) =>
  target.kind === 'section' ? lineActionsFor({ section: target.section }) : undefined

export function UncommittedDetails({ actions }: { actions: ReactNode }) {
  return (
    <section className="pane file-changes uncommitted" aria-label="Uncommitted changes">
      <div className="commit-info">
        <header>
          {actions}
          <h2>Uncommitted changes</h2>
        </header>
        <p className="muted">{useUncommittedCounts()}. Drag the row onto a commit to fix that commit up.</p>
      </div>
      <DiffViewer source={SOURCE} empty={EMPTY} lineActions={lineActions} />
    </section>
  )
}

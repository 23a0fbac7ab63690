import { attempt, notify } from '../../data/notices'
import { callQuery } from '../../data/query/query'
import './conflicts.css'
import { CircleAlert } from 'lucide-react'
import { Suspense, lazy } from 'react'
import { displayPath, type Bytes } from '../../../shared/util/bytes'
import { api } from '../../data/bridge'
import { Button } from '../../ui/Button'
import { Callout } from '../../ui/Callout'
import { EmptyState } from '../../ui/EmptyState'
import { useQuery } from '../../data/query/useQuery'
import { setEdit, useEdits } from './edits'
import { WholeConflict } from './WholeConflict'

const MergeEditor = lazy(async () => ({ default: (await import('./MergeEditor')).MergeEditor }))

const conflictQuery = callQuery('conflict')

function UnreachableEdit({ path, why }: { path: Bytes; why: string }) {
  const copy = async () => {
    await api.copy(useEdits.getState().edits.get(path)!.text)
    notify('note', { message: 'Your version is on the clipboard.' })
  }
  const actions = (
    <>
      <Button small onClick={() => attempt(copy())}>
        Copy my version
      </Button>
      <Button small onClick={() => setEdit(path, null)}>
        Forget it
      </Button>
    </>
  )
  return (
    <Callout level="warning" actions={actions}>
      You have unsaved edits to {displayPath(path)}, which {why}.
    </Callout>
  )
}

export function LeftoverEdits() {
  const stranded = useEdits((state) => state.stranded)
  if (stranded.length === 0) return null
  return (
    <div className="leftover-edits">
      {stranded.map((path) => (
        <UnreachableEdit key={path} path={path} why="is no longer in conflict" />
      ))}
    </div>
  )
}

export function ConflictPane({ path }: { path: Bytes }) {
  const areEditsKnown = useEdits((state) => state.isLoaded)
  const { data: conflict, problem } = useQuery(conflictQuery, [path])
  const hasEdit = useEdits((state) => Boolean(conflict && state.edits.has(conflict.path)))
  return (
    <section className="pane diff-pane conflict-pane" aria-label="Resolution">
      {conflict?.text && areEditsKnown && (
        <Suspense>
          <MergeEditor key={conflict.path} conflict={conflict} text={conflict.text} />
        </Suspense>
      )}
      {conflict && !conflict.text && <WholeConflict key={conflict.path} conflict={conflict} />}
      {conflict && !conflict.text && hasEdit && (
        <UnreachableEdit path={conflict.path} why="can no longer be edited here" />
      )}
      {problem && (
        <EmptyState icon={CircleAlert} title="The conflict could not be read">
          {problem.message}
        </EmptyState>
      )}
      <LeftoverEdits />
    </section>
  )
}

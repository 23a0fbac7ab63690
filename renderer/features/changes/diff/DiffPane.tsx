import type { Action } from '../../../../shared/model/action'
import { usePlans } from '../../../actions/state/plans'
import { useCommand } from '../../../actions/state/store'
import { ConflictPane, LeftoverEdits } from '../../conflicts/ConflictPane'
import { PICK_FOR_STASH } from '../picking/stash'
import { usePicking } from '../picking/store'
import { useShownConflict } from '../useShownConflict'
import { ChangesDiff } from './ChangesDiff'
import './diff-pane.css'
import { restoreLineActions } from './line-verbs'
import { PlanDiff } from './PlanDiff'

/** The plan in the command bar, from the file that is chosen in its list. */
function PreviewDiff({ action, lineSource }: { action: Action; lineSource: string | null }) {
  const path = useCommand((state) => state.inspected)
  const hasScrolled = useCommand((state) => state.scrolledTo !== null)
  return (
    <>
      <p className="diff-remark selectable">Preview: what the command below would change</p>
      <PlanDiff
        {...{ action, path, hasScrolled }}
        lineActions={(comparison) => restoreLineActions(lineSource, comparison)}
        onScroll={(inspected, index) => useCommand.setState({ inspected, scrolledTo: { index } })}
      />
    </>
  )
}

/** The lines that a typed command with -p offers. */
function PickingDiff({ action }: { action: Action }) {
  const purpose = usePicking(({ picker }) => (picker?.kind === 'lines' ? picker.purpose : null))
  const path = usePicking((state) => state.path)
  const hasScrolled = usePicking((state) => state.scrolledTo !== null)
  return (
    <PlanDiff
      {...{ action, path, hasScrolled }}
      lineActions={(comparison) =>
        purpose === 'stash'
          ? PICK_FOR_STASH
          : restoreLineActions(String(action.options.source), comparison, purpose === 'restore-both')
      }
      emptyTitle="No lines are left to pick"
      onScroll={(path, index) => usePicking.setState({ path, scrolledTo: { index } })}
    />
  )
}

export function DiffPane() {
  const conflicted = useShownConflict()
  const isInspecting = useCommand((state) => state.inspected !== null)
  const held = usePlans((plans) => (isInspecting ? plans.held : null))
  const picking = usePicking((state) => state.restore)
  if (conflicted !== null) return <ConflictPane path={conflicted} />
  return (
    <div className="pane changes-diff">
      {held ? (
        <PreviewDiff action={held.action} lineSource={held.plan.lineSource} />
      ) : picking ? (
        <PickingDiff action={picking} />
      ) : (
        <ChangesDiff />
      )}
      <LeftoverEdits />
    </div>
  )
}

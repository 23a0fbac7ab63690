import { CirclePause, TriangleAlert } from 'lucide-react'
import { useMemo, type ComponentType } from 'react'
import { actionOf } from '../../../shared/model/action'
import { visible } from '../../../shared/util/bytes'
import { shortOid } from '../../../shared/model/entry'
import type { OperationDetails } from '../../../shared/features/refs/details'
import { countOf } from '../../../shared/util/wording'
import { ActionButton } from '../../actions/controls/ActionButton'
import { summaryOf, useApp } from '../../data/app'
import { Button, type ButtonProps } from '../../ui/Button'
import { createSlot } from '../../ui/slot'
import { showView, useIsViewShown, HOME_VIEW } from '../../data/views'
import { operationDetails } from './queries'
import './refs.css'

/** The button that continues, which has to know the message in the commit box. */
export const continueButtonSlot = createSlot<ComponentType<ButtonProps>>()

function titleOf({ operation, branch, other }: OperationDetails): string {
  const head = visible(branch ?? 'a detached HEAD')
  return {
    merge: `Merging ${visible(other ?? 'a commit')} into ${head}`,
    rebase: `Rebasing ${head}${other ? ` onto ${visible(other)}` : ''}`,
    'cherry-pick': `Cherry-picking onto ${head}`,
    revert: `Reverting on ${head}`,
    am: `Applying patches to ${head}`,
  }[operation]
}

function nextStepOf({ operation, isEditing }: OperationDetails, conflicts: number, staged: number): string {
  if (conflicts > 0) return `${countOf(conflicts, 'conflict')} left.`
  if (isEditing) return 'Amend the commit in Changes, then continue.'
  if (operation === 'am' && staged === 0) return 'The patch is not applied. Make its change and stage it, or skip it.'
  return 'No conflicts left.'
}

function Banner({ details }: { details: OperationDetails }) {
  const { operation, step, remaining, stoppedAt, isEditing } = details
  const conflicts = useApp((state) => summaryOf(state)?.conflictedFiles ?? 0)
  const staged = useApp((state) => summaryOf(state)?.stagedFiles ?? 0)
  const isElsewhere = !useIsViewShown(HOME_VIEW)
  const [skip, abort] = useMemo(() => ['skip', 'abort'].map((way) => actionOf(operation, { [way]: true })), [operation])
  const ContinueButton = continueButtonSlot.values[0]!
  const Icon = conflicts > 0 ? TriangleAlert : CirclePause
  return (
    <section className={`toolbar operation ${conflicts > 0 ? 'conflicted' : ''}`} aria-label="In progress">
      <Icon />
      <div className="spacer" role="status">
        <div className="toolbar">
          <strong className="truncate">{titleOf(details)}</strong>
          {step && <span className="badge">{`step ${step.at} of ${step.of}`}</span>}
          {remaining > 0 && <span className="badge">{countOf(remaining, 'more commit')} to go</span>}
        </div>
        <div className="toolbar operation-state">
          <span>{nextStepOf(details, conflicts, staged)}</span>
          {stoppedAt && (
            <span className="muted truncate">
              {isEditing ? 'Stopped to edit' : 'Stopped at'} {stoppedAt.oid && <code>{shortOid(stoppedAt.oid)} </code>}
              {visible(stoppedAt.subject)}
            </span>
          )}
        </div>
      </div>
      {isElsewhere && (conflicts > 0 || isEditing) && (
        <Button look="quiet" onClick={() => showView(HOME_VIEW)}>
          {conflicts > 0 ? 'Show the conflicts' : 'Go to Changes'}
        </Button>
      )}
      <ActionButton action={abort!}>Abort</ActionButton>
      {operation !== 'merge' && <ActionButton action={skip!}>Skip</ActionButton>}
      <ContinueButton
        look="primary"
        disabled={conflicts > 0}
        title={conflicts > 0 ? 'Resolve the conflicts first' : undefined}
      >
        Continue
      </ContinueButton>
    </section>
  )
}

export function OperationBanner() {
  const details = operationDetails.use(({ data }) => data)
  const operation = useApp((state) => summaryOf(state)?.operation)
  return details && details.operation === operation && <Banner details={details} />
}

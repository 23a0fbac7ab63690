import { useState, type MouseEvent } from 'react'
import type { PlanSummary } from '../../../shared/model/plan'
import { shortcut, useApp } from '../../data/app'
import { attempt } from '../../data/notices'
import { callQuery } from '../../data/query/query'
import { useQuery } from '../../data/query/useQuery'
import { CommandText } from '../command-text/CommandText'
import type { Planned } from '../state/store'
import { MAX_EDITABLE_LENGTH, startEditing } from './typed'

const wholeTextQuery = callQuery('planText')

function withoutCommand(plan: PlanSummary | undefined): string {
  if (!plan) return 'Point at an action to see its command, or click here to type one.'
  return plan.refusal?.kind === 'incomplete' ? plan.refusal.message : 'Nothing to run.'
}

/** A plan has only the first lines of a long input. The others are fetched when the user asks to see them. */
function PlannedText({ action, plan }: Planned) {
  const shell = useApp((state) => state.settings.shell)
  const [isUnfolded, setUnfolded] = useState(false)
  const { data, isCurrent } = useQuery(wholeTextQuery, isUnfolded && plan.omittedLines > 0 ? [action, shell] : null)
  const whole = isCurrent && data && data.length <= MAX_EDITABLE_LENGTH ? data : null
  return <CommandText text={whole ?? plan.shell} omittedLines={whole ? 0 : plan.omittedLines} onUnfold={setUnfolded} />
}

/** The command bar's text while nothing is typed. */
export function ShownCommand({ planned }: { planned: Planned | null }) {
  const edit = ({ currentTarget }: MouseEvent) => {
    const selection = window.getSelection()
    // A drag over the command, to copy a part of it, also ends in a click.
    if (!selection || selection.isCollapsed || !currentTarget.contains(selection.anchorNode)) attempt(startEditing())
  }
  return (
    <div className="shown-command" title={`Click to type or paste a command (${shortcut('L')})`} onClick={edit}>
      {planned?.plan.shell ? (
        <PlannedText {...planned} />
      ) : (
        <span className="muted">{withoutCommand(planned?.plan)}</span>
      )}
    </div>
  )
}

import type { Action } from '../../../shared/model/action'
import type { PlanSummary } from '../../../shared/model/plan'
import { useApp } from '../../data/app'
import { callQuery } from '../../data/query/query'
import { useQuery } from '../../data/query/useQuery'
import { useStable } from '../../ui/hooks/stable'
import { ChangeList } from '../bar/ChangeList'
import { usePlanRows } from '../bar/plan-rows'
import { AdviceList } from '../pathspec/AdviceList'

const planQuery = callQuery('plan', { oneAtATime: true })

function Files({ action, plan }: { action: Action; plan: PlanSummary }) {
  return <ChangeList rows={usePlanRows(action, plan)} />
}

/** What the action of an `ActionDialog` would change. The list keeps its height, so that the form does not jump. */
export function PlannedFiles({ action, hint }: { action: Action | null; hint: string }) {
  const stable = useStable(action)
  const shell = useApp((state) => state.settings.shell)
  const { data, args, isCurrent } = useQuery(planQuery, stable && [stable, shell])
  const plan = data?.refusal ? undefined : data
  const instead = !stable || data?.refusal ? hint : isCurrent ? 'No file changes.' : 'Finding the files…'
  return (
    <>
      <div className="pane planned-files" aria-busy={stable !== null && !isCurrent}>
        {plan && args && plan.rows > 0 ? <Files action={args[0]} plan={plan} /> : <p className="muted">{instead}</p>}
      </div>
      {plan?.moves.map((move) => (
        <p key={move}>{move}.</p>
      ))}
      <AdviceList advice={plan?.advice ?? []} />
    </>
  )
}

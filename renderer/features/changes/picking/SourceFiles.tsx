import { CircleCheck } from 'lucide-react'
import type { Action } from '../../../../shared/model/action'
import type { PlanSummary } from '../../../../shared/model/plan'
import { ChangeList } from '../../../actions/bar/ChangeList'
import { usePlanRows } from '../../../actions/bar/plan-rows'
import { callQuery } from '../../../data/query/query'
import { useQuery } from '../../../data/query/useQuery'
import { EmptyState } from '../../../ui/EmptyState'
import { ProblemState } from '../../../ui/Loading'
import { usePicking } from './store'

const planQuery = callQuery('plan')

function Files({ action, plan }: { action: Action; plan: PlanSummary }) {
  const selected = usePicking((state) => state.path)
  const reveal = usePicking((state) => state.scrolledTo)
  const rows = usePlanRows(action, plan)
  if (plan.rows === 0) return <EmptyState icon={CircleCheck} title="No file differs" />
  return (
    <ChangeList
      isHome
      label="Files that differ"
      {...{ rows, selected, reveal }}
      onSelect={(path) => usePicking.setState({ path, scrolledTo: null })}
    />
  )
}

/** The files that differ from the commit whose lines are being picked, or from HEAD for a stash. */
export function SourceFiles({ restore }: { restore: Action }) {
  const { data: plan, problem = plan?.refusal } = useQuery(planQuery, [restore, 'posix'])
  if (problem) return <ProblemState problem={problem} />
  return plan && <Files action={restore} plan={plan} />
}

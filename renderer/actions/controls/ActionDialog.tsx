import type { ComponentProps, ReactNode } from 'react'
import type { Shell } from '../../../shared/command/shell'
import type { Action } from '../../../shared/model/action'
import type { PlanSummary } from '../../../shared/model/plan'
import { describeProblem } from '../../../shared/util/problem'
import { useApp } from '../../data/app'
import { api } from '../../data/bridge'
import { Callout } from '../../ui/Callout'
import { Dialog } from '../../ui/Dialog'
import { closeDialog } from '../../data/dialog'
import { useQuery } from '../../data/query/useQuery'
import { useStable } from '../../ui/hooks/stable'
import { CommandBlock } from '../command-text/CommandBlock'
import { perform } from '../state/perform'
import { REHEARSAL_DELAY_MS, planOf } from '../state/plans'
import { attempt } from '../../data/notices'
import { callQuery, defineQuery } from '../../data/query/query'
import { ErrorHelp } from './ErrorHelp'

const quickPlanQuery = callQuery('quickPlan', { scope: 'repository', oneAtATime: true })
/** A rehearsal stops once the form has changed again. Those of a long rebase would pile up. */
const wholePlanQuery = defineQuery<[Action, Shell], PlanSummary | null>({
  name: 'planOfForm',
  scope: 'repository',
  debounceMs: REHEARSAL_DELAY_MS,
  fetch([action, shell], { signal }) {
    signal.addEventListener('abort', () => attempt(api.abandonPlan(action)))
    return api.planUnlessAbandoned(action, shell)
  },
})

interface Props {
  title: string
  /** The text of its button. */
  confirm: string
  /** The action that the form describes. Null while the form is incomplete. */
  action: Action | null
  wide?: boolean
  at?: ComponentProps<typeof Dialog>['at']
  children: ReactNode
}

/** A form for `openDialog` that shows its command as it is filled in, and then performs it. */
export function ActionDialog({ title, confirm, action, wide, at, children }: Props) {
  const stable = useStable(action)
  const shell = useApp((state) => state.settings.shell)
  const { data: quickPlan, problem } = useQuery(quickPlanQuery, stable && [stable, shell])
  const rehearsed = useQuery(wholePlanQuery, stable && [stable, shell])
  const plan = (rehearsed.isCurrent && rehearsed.data) || quickPlan
  const refusal = problem ?? plan?.refusal
  const onConfirm = async () => {
    // Enter can come before the last keystroke has been planned, and a refusal must not close the form.
    const fresh = action && (await planOf(action)).plan
    if (!fresh || (fresh.refusal && fresh.offers.length === 0 && fresh.refusal.kind !== 'no-identity')) return
    closeDialog()
    await perform(action)
  }
  return (
    <Dialog
      {...{ title, wide, at }}
      confirm={{ label: confirm, disabled: !action, onConfirm: () => attempt(onConfirm()) }}
      onClose={closeDialog}
    >
      {children}
      <CommandBlock plan={plan} />
      {refusal && (
        <Callout level="error">
          {describeProblem(refusal)}
          <ErrorHelp text={refusal.message} action={stable} offers={plan?.offers} />
        </Callout>
      )}
    </Dialog>
  )
}

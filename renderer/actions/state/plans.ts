// The command bar's plans. A quick plan comes first; if it has only the commands, a rehearsal completes it.
import { useSyncExternalStore } from 'react'
import type { Action } from '../../../shared/model/action'
import type { Shell } from '../../../shared/command/shell'
import type { PlanSummary } from '../../../shared/model/plan'
import { useApp } from '../../data/app'
import { api } from '../../data/bridge'
import type { Answer, Dependency, Query } from '../../data/query/query'
import { pickerSlot } from '../slots'
import { fileListFetched, allOf, firstListPainted } from '../../data/query/order'
import { combine } from '../../data/subscribable'
import { sharedQuery, type SharedQuery } from '../../data/query/shared-query'
import { attempt } from '../../data/notices'
import { memoizeLast } from '../../data/memoize'
import { useCommand, type Planned } from './store'
import { heldAction, isSameAction, pickerAction, shownAction, actionSources } from './shown-action'
import { useRun } from './run'

/** Long enough that typing, or the pointer on its way through a menu, rehearses nothing. */
export const REHEARSAL_DELAY_MS = 200

/** Each stays while the next is on its way, so its action may be an older one. */
interface Plans {
  /** The plan of `shownAction`. */
  shown: Planned | null
  /** The plan of `heldAction`. It is the same object as `shown` if the action is the same. */
  held: Planned | null
}

type QuickPlan = Omit<Planned, 'action'>

interface QuickPlans {
  /** Tells a rehearsal which answer it completes. */
  id: number
  /** The id of the first answer since the command bar came to the shown action. */
  shownSince: number
  shown: QuickPlan | null
  held: QuickPlan | null
}

type QuickPlanArgs = [shown: Action | null, held: Action | null, shell: Shell]
type RehearsalArgs = [action: Action, shell: Shell, quickPlansId: number]
type Rehearsal = Answer<RehearsalArgs, PlanSummary | null>

const shell = () => useApp.getState().settings.shell

/** A fresh, whole plan, for an action that is about to run. */
export const planOf = async (action: Action): Promise<Planned> => ({ action, plan: await api.plan(action, shell()) })

async function fetchQuickPlan(action: Action, shell: Shell, before: Planned | null): Promise<QuickPlan> {
  const plan = await api.quickPlan(action, shell)
  // After a refresh the old plan stays up until the new one is rehearsed. Run checks it again in any case.
  const keepsOldPlan =
    plan.isCommandOnly && before && isSameAction(before.action, action) && before.plan.shell === plan.shell
  return { plan: keepsOldPlan ? before.plan : plan, isPending: plan.isCommandOnly }
}

/** The picker's plan goes after its list, and for very many files after the typing. Other actions need not wait. */
const pickerIsReady: Dependency = {
  isReady() {
    if (heldAction() !== pickerAction()) return true
    if (pickerSlot.values.some((picker) => picker.isTypingOverManyFiles())) return false
    return shownAction() !== pickerAction() || fileListFetched.isReady()
  },
  subscribe: (listener) => combine([fileListFetched, ...actionSources()]).subscribe(listener),
}

let lastId = 0

const quickPlansQuery: Query<QuickPlanArgs, QuickPlans> = {
  name: 'quickPlans',
  oneAtATime: true,
  after: allOf(firstListPainted, pickerIsReady),
  async fetch([shownAction, heldAction, shell], { signal, previous }) {
    const before = currentPlans()
    const shown = shownAction && (await fetchQuickPlan(shownAction, shell, before.shown))
    signal.throwIfAborted()
    const held =
      heldAction === shownAction ? shown : heldAction && (await fetchQuickPlan(heldAction, shell, before.held))
    const id = ++lastId
    const staysShown = previous && shownAction && before.shown && isSameAction(before.shown.action, shownAction)
    return { id, shownSince: staysShown ? previous.shownSince : id, shown, held }
  },
}

const quickPlans = sharedQuery(quickPlansQuery, {
  args: () => [shownAction(), heldAction(), shell()],
  sources: actionSources,
})

let waiting: { action: Action; until: number } | null = null

/** What is left of the wait that began when the command bar came to this action. */
function delayFor(action: Action): number {
  if (!waiting || !isSameAction(waiting.action, action))
    waiting = { action, until: performance.now() + REHEARSAL_DELAY_MS }
  return Math.max(0, waiting.until - performance.now())
}

/** The plan is null if the command bar moves on to another action meanwhile, which stops the rehearsal. */
const rehearsalQuery: Query<RehearsalArgs, PlanSummary | null> = {
  name: 'rehearsal',
  // A refresh brings new quick plans, and with them new arguments.
  scope: 'repository',
  oneAtATime: true,
  // A refresh must not start the wait again, or files that keep changing would put the rehearsal off for ever.
  debounceMs: ([action]) => (useCommand.getState().pinned ? 0 : delayFor(action)),
  fetch([action, shell]) {
    const stopWatching = quickPlans.subscribe(() => {
      const [shown] = quickPlans.get().args ?? []
      if (useRun.getState().running || (shown && isSameAction(shown, action))) return
      stopWatching()
      attempt(api.abandonPlan(action))
    })
    return api.planUnlessAbandoned(action, shell).finally(stopWatching)
  },
}

const rehearsal: SharedQuery<RehearsalArgs, PlanSummary | null> = sharedQuery(rehearsalQuery, {
  args() {
    const { shown } = currentPlans()
    const { data, args } = quickPlans.get()
    return data && args && shown?.isPending && !useRun.getState().running ? [shown.action, args[2], data.id] : null
  },
  sources: () => [quickPlans, useRun],
})

/** A rehearsal that a refresh has overtaken is shown all the same, until the next is in. Run checks it in any case. */
function withRehearsal(quick: QuickPlans, [action, , shell]: QuickPlanArgs, rehearsed: Rehearsal): QuickPlan | null {
  const { data: plan, args } = rehearsed
  if (!plan || !args || !action || !quick.shown?.isPending) return quick.shown
  if (args[2] === quick.id) return { plan }
  const isOfShown = args[2] >= quick.shownSince && args[1] === shell && isSameAction(args[0], action)
  return isOfShown ? { plan, isPending: true } : quick.shown
}

const combinePlans = memoizeLast(
  (quick?: QuickPlans, args?: QuickPlanArgs, data?: PlanSummary | null, rehearsalArgs?: RehearsalArgs): Plans => {
    const [shownAction, heldAction] = args ?? []
    const shownPlan = quick && args && withRehearsal(quick, args, { data, args: rehearsalArgs })
    const shown = shownAction && shownPlan ? { action: shownAction, ...shownPlan } : null
    if (heldAction === shownAction) return { shown, held: shown }
    return { shown, held: heldAction && quick?.held ? { action: heldAction, ...quick.held } : null }
  },
)

export function currentPlans(): Plans {
  const [quick, rehearsed] = [quickPlans.get(), rehearsal.get()]
  return combinePlans(quick.data, quick.args, rehearsed.data, rehearsed.args)
}

const planSources = combine([quickPlans, rehearsal, useApp])

export function usePlans<Selected>(selector: (plans: Plans) => Selected): Selected {
  return useSyncExternalStore(planSources.subscribe, () => selector(currentPlans()))
}

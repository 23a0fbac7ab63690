import { isDeepStrictEqual } from 'node:util'
import { memoJson } from '../../shared/util/memo'
import type { Action } from '../../shared/model/action'
import { CancelledError } from '../../shared/util/problem'
import { perState, type RepositoryState } from '../state/state'
import type { Depth, PlanContext } from './verb'
import { KeptPlans } from './kept-plans'
import { plan, type Plan } from './planner'

const PLANS_KEPT = 12

async function nullIfAbandoned(planning: Promise<Plan>): Promise<Plan | null> {
  return planning.catch((error: unknown) => {
    if (error instanceof CancelledError) return null
    throw error
  })
}

/** Starts the rehearsal again if another caller abandons it. */
async function persist(attempt: () => Promise<Plan | null>): Promise<Plan> {
  for (;;) {
    const planned = await attempt()
    if (planned) return planned
  }
}

/**
 * Caches plans for the latest state, so that each is computed once, however many queries ask about it. A plan that needs
 * a rehearsal outlives its state.
 */
export class PlanCache {
  readonly #kept: KeptPlans
  /** Of each state, the last plan that can tell whether it is still true. */
  readonly #checkable = new WeakMap<RepositoryState, Plan>()
  readonly #plans = perState((state) => {
    const plans = memoJson(async ([action, depth]: [Action, Depth]): Promise<Plan> => {
      if (depth === 'quick') return this.#planQuickly(state, action)
      const quick = await plans([action, 'quick'])
      return quick.isCommandOnly ? this.#kept.get(quick, depth) : quick
    }, PLANS_KEPT)
    return plans
  })

  constructor(
    private readonly context: Omit<PlanContext, 'state'>,
    private readonly state: () => Promise<RepositoryState>,
  ) {
    this.#kept = new KeptPlans(context, state)
  }

  /** Null if the plan's rehearsal is abandoned. */
  async unlessAbandoned(action: Action, depth: Depth = 'full'): Promise<Plan | null> {
    return nullIfAbandoned(this.#plans(await this.state())([action, depth]))
  }

  get(action: Action, depth: Depth = 'full'): Promise<Plan> {
    return persist(() => this.unlessAbandoned(action, depth))
  }

  /** For a run: the action's plan from that state, if there is one and Git says that it is still true. */
  async ifStillTrue(state: RepositoryState, action: Action): Promise<Plan | null> {
    const planned = this.#checkable.get(state)
    if (!planned || !isDeepStrictEqual(planned.action, action)) return null
    // A new plan names the cause of a failure.
    return (await planned.isStillTrue!().catch(() => false)) ? { ...planned, confirm: undefined } : null
  }

  /** For a run: trusts nothing that was cached for the state, as that may be older than a change to an ignored file. */
  async recheck(state: RepositoryState, action: Action): Promise<Plan> {
    const quick = await plan({ ...this.context, state }, action, 'quick')
    return quick.isCommandOnly ? persist(() => nullIfAbandoned(this.#kept.get(quick, 'full'))) : quick
  }

  async #planQuickly(state: RepositoryState, action: Action): Promise<Plan> {
    const planned = await plan({ ...this.context, state }, action, 'quick')
    if (planned.isStillTrue && planned.changes.length > 0) this.#checkable.set(state, planned)
    return planned
  }
}

import { memoJson } from '../../shared/util/memo'
import type { Action } from '../../shared/model/action'
import { CancelledError } from '../../shared/util/problem'
import { perState, type RepositoryState } from '../state/state'
import type { Depth, PlanContext } from './verb'
import { plan, type Plan } from './planner'

const PLANS_KEPT = 12

/** Caches plans for the latest state, so that each is computed once, however many queries ask about it. */
export class PlanCache {
  readonly #plans = perState((state) =>
    memoJson(([action, depth]: [Action, Depth]) => plan({ ...this.context, state }, action, depth), PLANS_KEPT),
  )

  constructor(
    private readonly context: Omit<PlanContext, 'state'>,
    private readonly state: () => Promise<RepositoryState>,
  ) {}

  /** Null if the plan's rehearsal is abandoned. */
  async unlessAbandoned(action: Action, depth: Depth = 'full'): Promise<Plan | null> {
    const plans = this.#plans(await this.state())
    const quick = await plans([action, 'quick'])
    if (!quick.isCommandOnly) return quick
    return plans([action, depth]).catch((error: unknown) => {
      if (error instanceof CancelledError) return null
      throw error
    })
  }

  /** Starts the rehearsal again if another caller abandons it. */
  async get(action: Action, depth: Depth = 'full'): Promise<Plan> {
    for (;;) {
      const planned = await this.unlessAbandoned(action, depth)
      if (planned) return planned
    }
  }
}

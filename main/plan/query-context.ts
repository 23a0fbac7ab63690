import type { Action } from '../../shared/model/action'
import type { RepositoryState } from '../state/state'
import type { PlanContext, Depth } from './verb'
import type { Plan } from './planner'

/** What the engine gives each feature to answer its queries with. */
export interface QueryContext extends Omit<PlanContext, 'state'> {
  /** The latest state. */
  state: () => Promise<RepositoryState>
  /** The action's plan for the latest state, from the cache. */
  plan: (action: Action, depth?: Depth) => Promise<Plan>
}

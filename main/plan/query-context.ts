import type { Action } from '../../shared/model/action'
import type { RepositoryState } from '../state/state'
import type { Plan } from './planner'
import type { Place } from './verb'

/** What the engine gives each feature to answer its queries with. */
export interface QueryContext {
  /** The latest state. */
  state: () => Promise<RepositoryState>
  place: Place
  /** The whole plan on that state, worked out once. */
  plan: (action: Action) => Promise<Plan>
}

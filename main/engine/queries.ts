import type { Action } from '../../shared/model/action'
import { conflictQueries } from '../features/conflicts/queries'
import { explainQueries } from '../features/explain/queries'
import { historyQueries } from '../features/history/queries'
import { learnQueries } from '../features/learn/queries'
import { reviewQueries } from '../features/review/queries'
import type { Plan } from '../plan/planner'
import type { Place } from '../plan/verb'
import { refQueries } from '../features/refs/queries'
import { remoteQueries } from '../features/remotes/queries'
import type { RepositoryState } from '../state/state'

export interface QueryContext {
  /** The latest state. */
  state: () => Promise<RepositoryState>
  place: Place
  /** The whole plan on that state, worked out once. */
  plan: (action: Action) => Promise<Plan>
}

/** What the engine answers besides questions about files and plans. */
export const queriesOf = (context: QueryContext) => ({
  ...conflictQueries(context),
  ...explainQueries(context),
  ...historyQueries(context),
  ...learnQueries(context),
  ...refQueries(context),
  ...remoteQueries(context),
  ...reviewQueries(context),
})

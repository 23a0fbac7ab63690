import type { Action } from '../../shared/action'
import { conflictQueries } from '../conflicts/queries'
import { explainQueries } from '../explain/queries'
import { historyQueries } from '../history/queries'
import { learnQueries } from '../learn/queries'
import { reviewQueries } from '../patches/queries'
import type { Plan } from '../plan/planner'
import type { Place } from '../plan/verb'
import { refQueries } from '../refs/queries'
import { remoteQueries } from '../remotes/queries'
import type { RepositoryState } from './state'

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

import { conflictQueries } from '../conflicts/queries'
import { historyQueries } from '../history/queries'
import { learnQueries } from '../learn/queries'
import { reviewQueries } from '../patches/queries'
import type { Place } from '../plan/verb'
import { refQueries } from '../refs/queries'
import { remoteQueries } from '../remotes/queries'
import type { RepositoryState } from './state'

export interface QueryContext {
  /** The latest state. */
  state: () => Promise<RepositoryState>
  place: Place
}

/** What the engine answers besides questions about files and plans. */
export const queriesOf = (context: QueryContext) => ({
  ...conflictQueries(context),
  ...historyQueries(context),
  ...learnQueries(context),
  ...refQueries(context),
  ...remoteQueries(context),
  ...reviewQueries(context),
})

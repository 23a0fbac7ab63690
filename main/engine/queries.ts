import { conflictQueries } from '../features/conflicts/queries'
import { explainQueries } from '../features/explain/queries'
import { historyQueries } from '../features/history/queries'
import { learnQueries } from '../features/learn/queries'
import { reviewQueries } from '../features/review/queries'
import { refQueries } from '../features/refs/queries'
import { remoteQueries } from '../features/remotes/queries'
import type { QueryContext } from '../plan/query-context'

export type { QueryContext }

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

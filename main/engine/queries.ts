import { mergeUnique } from '../../shared/util/merge-unique'
import { absorbQueries } from '../features/rewrite/absorb/queries'
import { bisectQueries } from '../features/bisect/queries'
import { completionQueries } from '../features/command/completion/queries'
import { outputQueries } from '../features/command/output/queries'
import { conflictQueries } from '../features/conflicts/queries'
import { diffQueries } from '../features/diff/queries'
import { editQueries } from '../features/changes/editable-file'
import { externalToolQueries } from '../features/desktop/external-tools'
import { explainQueries } from '../features/explain/queries'
import { historyQueries } from '../features/history/queries'
import { learnQueries } from '../features/learn/queries'
import { reviewQueries } from '../features/review/queries'
import { pullQueries } from '../features/pulls/queries'
import { refQueries } from '../features/refs/queries'
import { remoteQueries } from '../features/remotes/queries'
import type { QueryContext } from '../plan/query-context'
import { messageQueries } from '../features/changes/message/queries'
import { changesQueries } from '../features/changes/queries'
import { rewriteQueries } from '../features/rewrite/queries'
import { settingsQueries } from '../features/settings/queries'
import { sparseQueries } from '../features/sparse/queries'
import { timelineQueries } from '../features/timeline/queries'
import { diffProviders } from './diff-providers'
import { INBOX_SOURCES } from './inbox-sources'

/** The one list of the features' queries. */
export const featureQueries = (context: QueryContext) =>
  mergeUnique(
    absorbQueries(context),
    bisectQueries(context),
    changesQueries(context),
    completionQueries(context),
    outputQueries(context),
    conflictQueries(context),
    diffQueries(context, diffProviders(context)),
    editQueries(context),
    explainQueries(context),
    externalToolQueries(context),
    historyQueries(context),
    learnQueries(context),
    messageQueries(context),
    pullQueries(context),
    refQueries(context),
    remoteQueries(context),
    reviewQueries(context, INBOX_SOURCES),
    rewriteQueries(context),
    settingsQueries(context),
    sparseQueries(context),
    timelineQueries(context),
  )

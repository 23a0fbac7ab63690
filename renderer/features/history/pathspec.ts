import type { PathScope, PathspecReport } from '../../../shared/features/history/files'
import { api } from '../../data/bridge'
import { patternFilter, type FilterOptions } from '../../actions/pathspec/pattern-filter'
import { elementsOf } from '../../actions/pathspec/elements'
import { defineQuery, type Query } from '../../data/query/query'
import { poll } from '../../data/query/poll'
import { useQuery } from '../../data/query/useQuery'

const RECOUNT_MS = 700

interface Options extends FilterOptions {
  scope: PathScope
}

const isFinal = (report: PathspecReport) => report.kind !== 'matched' || report.isComplete

const reportQuery: Query<[scope: PathScope, elements: string[]], PathspecReport> = {
  name: 'checkHistoryPathspec',
  fetch: (args, context) => poll(context, RECOUNT_MS, () => api.checkHistoryPathspec(...args), isFinal),
}

const completionsQuery = defineQuery({
  name: 'completeHistoryPath',
  scope: 'repository',
  fetch: ([typed, scope]: [string, PathScope]) => api.completeHistoryPath(scope, typed),
})

/** A pattern field over the paths of commits. */
export function usePathspec({ scope, ...options }: Options) {
  const typed = elementsOf(options.pattern)
  const { data: report } = useQuery(reportQuery, typed.length > 0 ? [scope, typed] : null)
  return patternFilter(report, { query: completionsQuery, args: [scope] }, options)
}

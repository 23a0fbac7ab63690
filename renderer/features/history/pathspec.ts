import type { PathspecReport } from '../../../shared/features/history/files'
import { api } from '../../data/bridge'
import { patternFilter, type FilterOptions } from '../../actions/pathspec/pattern-filter'
import { elementsOf } from '../../actions/pathspec/elements'
import { defineQuery, type Query } from '../../data/query/query'
import { poll } from '../../data/query/poll'
import { useQuery } from '../../data/query/useQuery'

const RECOUNT_MS = 700

interface Options extends FilterOptions {
  /** The revision whose paths it matches. With null, the paths of every commit. */
  revision: string | null
}

const isFinal = (report: PathspecReport) => report.kind !== 'matched' || report.isComplete

const reportQuery: Query<[revision: string | null, elements: string[]], PathspecReport> = {
  name: 'checkHistoryPathspec',
  fetch: (args, context) => poll(context, RECOUNT_MS, () => api.checkHistoryPathspec(...args), isFinal),
}

const completionsQuery = defineQuery({
  name: 'completeHistoryPath',
  scope: 'repository',
  fetch: ([typed, revision]: [string, string | null]) => api.completeHistoryPath(revision, typed),
})

/** A pattern field over the paths of commits. */
export function usePathspec({ revision, ...options }: Options) {
  const typed = elementsOf(options.pattern)
  const { data: report } = useQuery(reportQuery, typed.length > 0 ? [revision, typed] : null)
  return patternFilter(report, { query: completionsQuery, args: [revision] }, options)
}

import type { PathspecReport } from '../../../shared/features/history/files'
import type { ElementCount } from '../../../shared/model/listing'
import { countOf } from '../../../shared/util/wording'
import { api } from '../../data/bridge'
import { PathField } from '../../actions/pathspec/PathField'
import { PatternReport } from '../../actions/pathspec/PatternReport'
import { elementsOf } from '../../actions/pathspec/elements'
import { defineQuery, type Query } from '../../data/query/query'
import { poll } from '../../data/query/poll'
import { useQuery } from '../../data/query/useQuery'

const RECOUNT_MS = 700

interface Options {
  /** The revision whose paths it matches. With null, the paths of every commit. */
  revision: string | null
  pattern: string
  onPattern: (pattern: string) => void
  placeholder: string
  onArrowDown?: () => void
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

/** The pattern field of Changes, with its counts and advice, over the paths of commits. */
export function usePathspec({ revision, pattern, onPattern, ...rest }: Options) {
  const typed = elementsOf(pattern)
  const { data: report } = useQuery(reportQuery, typed.length > 0 ? [revision, typed] : null)
  const invalid = report?.kind === 'invalid' && pattern !== '' ? report : null
  const { elements, advice = [], isComplete = true } = report?.kind === 'matched' ? report : {}
  const describe = ({ matched, exclude }: ElementCount) => {
    if (matched === 0) return isComplete ? 'no match' : 'looking in older commits…'
    return `${exclude ? 'excludes ' : ''}${countOf(matched, 'file')}${isComplete ? '' : ' so far'}`
  }
  return {
    isInvalid: invalid !== null,
    field: (
      <PathField
        text={pattern}
        onText={onPattern}
        isInvalid={invalid !== null}
        completer={{ query: completionsQuery, args: [revision] }}
        {...rest}
      />
    ),
    details: pattern.trim() !== '' && (
      <div className="picker-details">
        <PatternReport {...{ pattern, onPattern, invalid, elements, advice, describe }} isCounting={!isComplete} />
      </div>
    ),
  }
}

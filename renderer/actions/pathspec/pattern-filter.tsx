import type { PathspecReport } from '../../../shared/features/history/files'
import type { ElementCount } from '../../../shared/model/listing'
import { countOf } from '../../../shared/util/wording'
import { PathField } from './PathField'
import { PatternReport } from './PatternReport'
import type { Completer } from './useCompletions'

export interface FilterOptions {
  pattern: string
  onPattern: (pattern: string) => void
  placeholder: string
  id?: string
  onArrowDown?: () => void
}

/** The pattern field of Changes, with its counts and advice, over other paths than those of the working tree. */
export function patternFilter<Rest extends unknown[]>(
  report: PathspecReport | undefined,
  completer: Completer<Rest>,
  { pattern, onPattern, ...rest }: FilterOptions,
) {
  const invalid = report?.kind === 'invalid' && pattern !== '' ? report : null
  const { elements, advice = [], isComplete = true } = report?.kind === 'matched' ? report : {}
  const describe = ({ matched, exclude }: ElementCount) => {
    if (matched === 0) return isComplete ? 'no match' : 'looking in older commits…'
    return `${exclude ? 'excludes ' : ''}${countOf(matched, 'file')}${isComplete ? '' : ' so far'}`
  }
  return {
    isInvalid: invalid !== null,
    field: <PathField text={pattern} onText={onPattern} isInvalid={invalid !== null} completer={completer} {...rest} />,
    details: pattern.trim() !== '' && (
      <div className="picker-details">
        <PatternReport {...{ pattern, onPattern, invalid, elements, advice, describe }} isCounting={!isComplete} />
      </div>
    ),
  }
}

import { useCallback } from 'react'
import type { PathspecReport } from '../../../shared/features/history/files'
import type { ElementCount } from '../../../shared/model/listing'
import { countOf } from '../../../shared/util/wording'
import { api } from '../../data/bridge'
import { PathField } from '../../actions/pathspec/PathField'
import { PatternReport } from '../../actions/pathspec/PatternReport'
import { generationOf, useApp } from '../../data/app'
import { usePolled } from './hooks'
import { elementsOf } from './store'

const RECOUNT_MS = 700

interface Options {
  /** Whose paths it picks from; with null, those of every commit. */
  revision: string | null
  pattern: string
  onPattern: (pattern: string) => void
  placeholder: string
  onArrowDown?: () => void
}

const isFinal = (report: PathspecReport | null) => report?.kind !== 'matched' || report.isComplete

/** The pattern field of Changes, with its counts and advice, over the paths of commits. */
export function usePathspec({ revision, pattern, onPattern, ...rest }: Options) {
  const generation = useApp(generationOf)
  const ask = useCallback(async () => {
    const elements = elementsOf(pattern)
    return elements.length > 0 && generation > 0 ? api.checkHistoryPathspec(revision, elements) : null
  }, [revision, pattern, generation])
  const report = usePolled(ask, isFinal, RECOUNT_MS).value
  const complete = useCallback((typed: string) => api.completeHistoryPath(revision, typed), [revision])

  const invalid = report?.kind === 'invalid' && pattern !== '' ? report : null
  const { elements, advice = [], isComplete = true } = report?.kind === 'matched' ? report : {}
  const describe = ({ matched, exclude }: ElementCount) => {
    if (matched === 0) return isComplete ? 'no match' : 'looking in older commits…'
    return `${exclude ? 'excludes ' : ''}${countOf(matched, 'file')}${isComplete ? '' : ' so far'}`
  }
  return {
    isInvalid: invalid !== null,
    field: <PathField text={pattern} onText={onPattern} isInvalid={invalid !== null} {...{ complete, ...rest }} />,
    details: pattern.trim() !== '' && (
      <div className="picker-details">
        <PatternReport {...{ pattern, onPattern, invalid, elements, advice, describe }} isCounting={!isComplete} />
      </div>
    ),
  }
}

import type { ElementCount } from '../../../../shared/model/listing'
import { formatNumber } from '../../../../shared/util/wording'
import { setPattern, useChanges } from '../store'
import { PatternReport } from '../../../actions/pathspec/PatternReport'
import { useInvalidPattern, useListed, useAdvice } from '../queries'

function describe({ matched, listed, exclude }: ElementCount, isChanges: boolean): string {
  if (matched === 0) return 'no match'
  if (exclude) return `excludes ${formatNumber(listed)}${listed === matched ? '' : ` of ${formatNumber(matched)}`}`
  if (listed === 0)
    return isChanges ? `${formatNumber(matched)} unchanged, nothing to do` : `${formatNumber(matched)} not in this list`
  return listed === matched
    ? formatNumber(matched)
    : `${formatNumber(listed)} ${isChanges ? 'changed' : 'here'} of ${formatNumber(matched)}`
}

export function PatternDetails() {
  const pattern = useChanges((state) => state.pattern)
  const invalid = useInvalidPattern()
  const listed = useListed((listed) => listed)
  const { advice } = useAdvice()
  return (
    <PatternReport
      {...{ pattern, invalid, advice }}
      onPattern={setPattern}
      elements={listed?.elements}
      describe={(element) => describe(element, listed?.query.scope === 'changes')}
    />
  )
}

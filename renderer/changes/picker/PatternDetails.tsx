import { visible } from '../../../shared/bytes'
import type { ElementCount } from '../../../shared/listing'
import { replaceInField, splitField } from '../../../shared/pathspec/field'
import { countOf, formatNumber } from '../../../shared/wording'
import { Callout } from '../../ui/Callout'
import { setPattern, useChanges } from '../store'
import { AdviceList } from './AdviceList'

const MOST_CHIPS = 12

function describe({ matched, listed, exclude }: ElementCount, isChanges: boolean): string {
  if (matched === 0) return 'no match'
  if (exclude) return `excludes ${formatNumber(listed)}${listed === matched ? '' : ` of ${formatNumber(matched)}`}`
  if (listed === 0)
    return isChanges ? `${formatNumber(matched)} unchanged, nothing to do` : `${formatNumber(matched)} not in this list`
  return listed === matched
    ? formatNumber(matched)
    : `${formatNumber(listed)} ${isChanges ? 'changed' : 'here'} of ${formatNumber(matched)}`
}

function Mistake({ reason, pattern, at }: { reason: string; pattern: string; at: number }) {
  return (
    <Callout level="error">
      {reason} (at character {at + 1}).
      <div className="mono mistake">
        {visible(pattern.slice(Math.max(0, at - 30), at))}
        <mark>{visible(pattern[at] ?? ' ')}</mark>
        {visible(pattern.slice(at + 1, at + 20))}
      </div>
    </Callout>
  )
}

/** What each element matches, or what is wrong with the pattern. */
export function PatternDetails() {
  const pattern = useChanges((state) => state.pattern)
  const invalid = useChanges((state) => state.invalid)
  const listed = useChanges((state) => state.listed)
  const advice = useChanges((state) => state.advice.advice)
  const words = splitField(pattern)

  const openQuote = words.at(-1)?.openQuote ?? null
  if (invalid) {
    const word = words.find(({ text }) => text === invalid.element)
    return <Mistake reason={invalid.reason} pattern={pattern} at={word?.offsets[invalid.position] ?? word?.end ?? 0} />
  }
  if (words.length === 0 || !listed)
    return <p className="chips muted">Folders, wildcards and :(magic), as Git reads them.</p>
  const repair = (element: string, replacements: string[]) => setPattern(replaceInField(pattern, element, replacements))
  return (
    <>
      <ul className="chips" aria-label="Elements">
        {listed.elements.slice(0, MOST_CHIPS).map((element, at) => (
          <li key={at} className={element.matched === 0 && !element.exclude ? 'chip unmatched' : 'chip'}>
            {listed.elements.length > 1 && <span className="element-number">{at + 1}</span>}
            <code className="truncate">{visible(element.text)}</code>
            <span className="muted">{describe(element, listed.query.scope === 'changes')}</span>
          </li>
        ))}
        {listed.elements.length > MOST_CHIPS && (
          <li className="muted">and {countOf(listed.elements.length - MOST_CHIPS, 'other')}</li>
        )}
      </ul>
      {openQuote !== null && (
        <Callout level="note">
          The quote at character {openQuote + 1} is not closed, so the element runs to the end.
        </Callout>
      )}
      <AdviceList advice={advice} onRepair={repair} />
    </>
  )
}

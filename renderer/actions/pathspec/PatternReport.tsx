import { visible } from '../../../shared/util/bytes'
import type { ElementCount, Listing } from '../../../shared/model/listing'
import type { Advice } from '../../../shared/pathspec/advice/advice'
import { replaceInField, splitField } from '../../../shared/pathspec/field'
import { countOf } from '../../../shared/util/wording'
import { Callout } from '../../ui/Callout'
import { AdviceList } from './AdviceList'

const MAX_CHIPS = 12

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

interface Props {
  pattern: string
  onPattern: (pattern: string) => void
  invalid: Extract<Listing, { kind: 'invalid' }> | null
  /** Undefined until they are known. */
  elements: ElementCount[] | undefined
  advice: Advice[]
  /** Puts an element's count into words. */
  describe: (element: ElementCount) => string
  /** An element that has no match yet may still get one. */
  isCounting?: boolean
}

/** What each element matches, or what is wrong with the pattern. */
export function PatternReport({ pattern, onPattern, invalid, elements, advice, describe, isCounting }: Props) {
  const words = splitField(pattern)

  const openQuote = words.at(-1)?.openQuote ?? null
  if (invalid) {
    const word = words.find(({ text }) => text === invalid.element)
    return <Mistake reason={invalid.reason} pattern={pattern} at={word?.offsets[invalid.position] ?? word?.end ?? 0} />
  }
  if (words.length === 0 || !elements)
    return <p className="chips muted">Folders, wildcards and :(magic), as Git reads them.</p>
  const repair = (element: string, replacements: string[]) => onPattern(replaceInField(pattern, element, replacements))
  return (
    <>
      <ul className="chips" aria-label="Elements">
        {elements.slice(0, MAX_CHIPS).map((element, at) => (
          <li key={at} className={element.matched === 0 && !element.exclude && !isCounting ? 'chip unmatched' : 'chip'}>
            {elements.length > 1 && <span className="element-number">{at + 1}</span>}
            <code className="truncate">{visible(element.text)}</code>
            <span className="muted">{describe(element)}</span>
          </li>
        ))}
        {elements.length > MAX_CHIPS && <li className="muted">and {countOf(elements.length - MAX_CHIPS, 'other')}</li>}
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

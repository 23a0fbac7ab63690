import type { Advice, AdviceContext, Adviser } from './advice'
import { adviseOnNoMatch } from './no-match'
import { adviseOnCrossingStar, adviseOnDoubleStar } from './stars'
import { adviseOnWildcardInName } from './wildcard-in-name'
import { hasWildcards } from '../parse'

const ADVISERS: Adviser[] = [adviseOnDoubleStar, adviseOnWildcardInName, adviseOnNoMatch, adviseOnCrossingStar]

/** Each piece of advice costs a pass over the paths, and nobody reads more than this about one pathspec. */
const MAX_ELEMENTS_ADVISED = 100

export async function advise(context: AdviceContext): Promise<Advice[]> {
  const { pathspec, hits } = context.matches
  const candidates = [...pathspec.elements.entries()].filter(
    ([index, element]) => hasWildcards(element) || hits[index]!.length === 0,
  )
  const advice: Advice[] = []
  const seen = new Set<string>()
  for (const [index, element] of candidates.slice(0, MAX_ELEMENTS_ADVISED)) {
    if (seen.has(element.text)) continue
    seen.add(element.text)
    for (const adviser of ADVISERS) {
      const found = await adviser(context, element, index)
      if (found) advice.push(found)
    }
  }
  return advice
}

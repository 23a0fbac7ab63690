import { displayPath } from '../../util/bytes'
import { withoutTrailingSlash } from '../../util/paths'
import { countOf } from '../../util/wording'
import { spellElement } from '../magic'
import { matchElement } from '../match'
import { hasWildcards, parseElement, type Element } from '../parse'
import { note, warning, type Advice, type AdviceContext, type Adviser } from './advice'
import { differenceWith, withBody } from './difference'

async function adviseOnWholeName(context: AdviceContext, element: Element, index: number): Promise<Advice> {
  const words = element.written.words.filter((word) => word !== 'glob')
  const fixed = spellElement([...words, 'literal'], element.written.body)
  const difference = await differenceWith(context, index, fixed)
  const others = difference.gained.length + difference.lost.length
  const fact = `${displayPath(element.pattern)} is a real name, but Git reads it as a pattern too`
  const advice =
    others > 0
      ? warning('wildcard-in-name', element, `${fact}, and it matches ${countOf(others, 'other file')}.`)
      : note('wildcard-in-name', element, `${fact}. It matches nothing else here.`)
  return { ...advice, repair: { label: 'Use :(literal)', elements: [fixed] }, ...difference }
}

/** For `app/[id]/*.tsx`, where the brackets belong to a name and the star does not. */
async function adviseOnBrackets(context: AdviceContext, element: Element, index: number): Promise<Advice | null> {
  const fixed = withBody(
    element,
    element.written.body.replace(/\\.|\[/gs, (part) => (part === '[' ? '\\[' : part)),
  )
  if (fixed === element.text) return null
  const { source, pathspec } = context.matches
  const named = await matchElement(source, parseElement(fixed, pathspec.context))
  if (named.length === 0) return null
  const message = `Git reads [ ] as a set of characters, not as part of a name such as ${displayPath(source.table.at(named[0]!))}.`
  return {
    ...warning('wildcard-in-name', element, message),
    repair: { label: 'Escape the brackets', elements: [fixed] },
    ...(await differenceWith(context, index, fixed)),
  }
}

export const adviseOnWildcardInName: Adviser = async (context, element, index) => {
  if (!hasWildcards(element)) return null
  const { table } = context.matches.source
  const name = withoutTrailingSlash(element.pattern)
  return table.has(name) || table.hasBelow(name)
    ? adviseOnWholeName(context, element, index)
    : adviseOnBrackets(context, element, index)
}

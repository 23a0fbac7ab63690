import { displayPath, visible } from '../../util/bytes'
import { ancestorsOf } from '../../util/paths'
import { countOf } from '../../util/wording'
import { PathspecError } from '../error'
import { matchElement, type PathSource } from '../match'
import { matchPattern } from '../match-element'
import { headOf, parseElement, type Element } from '../parse'
import type { PathTable } from '../path-table'
import { wildcardOf } from '../wildcard'
import { note, warning, type Advice, type AdviceContext, type Adviser } from './advice'
import { NAME_GUESSERS, SYNTAX_GUESSERS, type Guesser } from './guesses'

type Explanation = Pick<Advice, 'message' | 'repair'>

const MAX_LABEL_LENGTH = 40

/** The submodule, or the folder listed as one entry, that the element reaches into. */
function enclosingFolder(table: PathTable, element: Element) {
  return ancestorsOf(headOf(element)).find((folder) => table.has(folder) && table.isFolder(table.positionOf(folder)))
}

async function tryGuess({ matches }: AdviceContext, element: Element, guesser: Guesser): Promise<Explanation | null> {
  const { source, pathspec } = matches
  const guess = guesser({ element, table: source.table, context: pathspec.context })
  if (!guess) return null
  const elements: string[] = []
  for (const text of guess.elements) {
    if ((await matchElement(source, parseElement(text, pathspec.context))).length > 0) elements.push(text)
  }
  if (elements.length === 0) return null
  const shown = visible(elements.join(' '))
  const label = shown.length > MAX_LABEL_LENGTH || shown.startsWith(':(glob)') ? 'Fix it' : `Use ${shown}`
  return { message: `${guess.cause} Did you mean ${shown}?`, repair: { label, elements } }
}

async function firstGuess(context: AdviceContext, element: Element, guessers: Guesser[]): Promise<Explanation | null> {
  for (const guesser of guessers) {
    try {
      const explanation = await tryGuess(context, element, guesser)
      if (explanation) return explanation
    } catch (error) {
      // A guess may be an invalid pathspec. Skip it.
      if (!(error instanceof PathspecError)) throw error
    }
  }
  return null
}

function explainOutside({ table }: PathSource, element: Element, kind: string): Explanation | null {
  const found = table.pathsAt(matchPattern(table, element))
  const example = found[0] ?? enclosingFolder(table, element)
  if (example === undefined) return null
  const others = found.length > 1 ? `, with ${countOf(found.length - 1, 'other')}` : ''
  return { message: `${displayPath(example)} is ${kind}${others}.` }
}

async function explain(context: AdviceContext, element: Element): Promise<Explanation | null> {
  const { table } = context.matches.source
  const withoutAttributes = matchPattern(table, element).length
  if (withoutAttributes > 0) {
    return { message: `The path matches ${countOf(withoutAttributes, 'file')}, but none has those attributes.` }
  }
  const submodule = enclosingFolder(table, element)
  if (submodule) return { message: `It is inside ${displayPath(submodule)}, which is a submodule.` }

  const syntaxMistake = await firstGuess(context, element, SYNTAX_GUESSERS)
  if (syntaxMistake) return syntaxMistake
  const { flaw } = wildcardOf(element)
  if (flaw) return { message: `It cannot work as a wildcard: ${flaw}.` }
  for (const { kind, load } of context.outside) {
    const explanation = explainOutside(await load(), element, kind)
    if (explanation) return explanation
  }
  return firstGuess(context, element, NAME_GUESSERS)
}

export const adviseOnNoMatch: Adviser = async (context, element, index) => {
  if (context.matches.hits[index]!.length > 0) return null
  const explanation = await explain(context, element)
  const fact = `${visible(element.text)} ${element.exclude ? 'excludes' : 'matches'} no file.`
  const advise = element.exclude && !explanation?.repair ? note : warning
  return {
    ...advise('no-match', element, explanation ? `${fact} ${explanation.message}` : fact),
    repair: explanation?.repair ?? { label: 'Remove it', elements: [] },
  }
}

import { asBytes, toText, type Bytes } from '../../../util/bytes'
import { parseBracket } from '../../../pathspec/bracket'
import type { Element } from '../../../pathspec/parse'
import { literalSteps, wildcardOf, type Step } from '../../../pathspec/wildcard'
import { countDown, joined, trace, type Part, type Token } from './trace'

function endsOf(step: Step): Token['ends'] {
  // The only optional steps in a wildcard are those of `**/`: no folder at all, or any number.
  if (step.kind === 'optional') {
    return (path, from) => countDown(path.length, from).filter((end) => end === from || path[end - 1] === '/')
  }
  const takes = (path: string, at: number) => at < path.length && step.bytes[path.charCodeAt(at)] === 1
  if (step.kind === 'one') return (path, from) => (takes(path, from) ? [from + 1] : [])
  return (path, from) => {
    let end = from
    while (takes(path, end)) end++
    return countDown(end, from)
  }
}

const plainTokens = (bytes: string, icase: boolean): Token[] =>
  literalSteps(bytes, icase).map((step) => ({ wildcard: null, ends: endsOf(step) }))

/** Pairs each step of the compiled pattern with the text that it was compiled from. */
function tokensOf(element: Element): Token[] {
  const { pattern, headLength, icase } = element
  const { steps, starRuns } = wildcardOf(element)
  const tokens = plainTokens(pattern.slice(0, headLength), icase)
  for (let index = 0, at = headLength; index < steps.length; index++) {
    const [step, first, start] = [steps[index]!, pattern[at]!, at]
    const bracket = first === '[' ? parseBracket(pattern, at, element) : null
    if (bracket && 'end' in bracket) at = bracket.end
    else at += first === '*' ? starRuns.shift()! : first === '\\' ? 2 : 1
    if (step.kind === 'optional') [at, index] = [at + 1, index + step.length]
    const wildcard = '*?['.includes(first) ? toText(asBytes(pattern.slice(start, at))) : null
    tokens.push({ wildcard, ends: endsOf(step) })
  }
  return tokens
}

function asName({ pattern, icase }: Element, path: Bytes): Part[] | null {
  const [start, rest] = [path.slice(0, pattern.length), path.slice(pattern.length)]
  const isWhole = rest === '' || rest.startsWith('/') || pattern === '' || pattern.endsWith('/')
  if (!isWhole || !trace(plainTokens(pattern, icase), start)) return null
  return joined([
    { kind: 'plain', text: start },
    { kind: 'inside', text: rest },
  ])
}

/**
 * Splits a matching path by which part of the element matched it. Git matches bytes, so a split can fall inside a
 * character.
 */
export function gitParts(element: Element, path: Bytes): Part[] {
  // The last case is a submodule, which matches its name followed by a slash.
  const parts = asName(element, path) ?? trace(tokensOf(element), path) ?? [{ kind: 'plain', text: path }]
  return parts.map((part) => ({ ...part, text: toText(asBytes(part.text)) }))
}

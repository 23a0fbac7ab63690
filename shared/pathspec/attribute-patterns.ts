// Turns a pathspec into patterns for the top .gitattributes. They differ: in a pathspec * and ? also match a slash, and a
// folder's name matches all below it. In an attribute pattern neither is so, and a name without a slash matches at any depth.
import { asBytes, visible, type Bytes } from '../util/bytes'
import { cQuote } from '../util/c-quote'
import { parseBracket } from './bracket'
import { SLASH } from './byte-set'
import { escapeWildcards } from './literal'
import { hasWildcards, type Element } from './parse'
import { wildcardOf } from './wildcard'

const MAX_PATTERNS = 16

/** No attribute patterns match the same paths as the element. */
export class NoAttributePattern extends Error {
  constructor(element: Element, reason: string) {
    super(`${visible(element.text)} cannot be written in .gitattributes: ${reason}.`)
  }
}

const spellText = (text: string, { icase }: Element) =>
  escapeWildcards(text).replace(/[a-z]/gi, (letter) =>
    icase ? `[${letter.toLowerCase()}${letter.toUpperCase()}]` : letter,
  )

/** The ways in which a star that may match slashes goes on from `before`. */
function afterStar(before: string, isLast: boolean): string[] {
  const atAnyDepth = isLast ? '**' : '**/*'
  return before.endsWith('/') ? [before + atAnyDepth] : [`${before}*`, `${before}*/${atAnyDepth}`]
}

function wildcardPatterns(element: Element): string[] {
  const { pattern, headLength, glob, icase } = element
  const { flaw } = wildcardOf(element)
  if (flaw) throw new NoAttributePattern(element, `it matches nothing, as ${flaw}`)
  if (glob && /[^/]$/.test(pattern.slice(0, headLength)) && pattern.startsWith('**', headLength))
    throw new NoAttributePattern(element, 'Git’s versions disagree on what ** means in the middle of a name')
  let patterns = [`/${spellText(pattern.slice(0, headLength), element)}`]
  const append = (...endings: string[]) =>
    (patterns = patterns.flatMap((before) => endings.map((ending) => before + ending)))
  for (let at = headLength; at < pattern.length;) {
    let [token] = /^(\*+|\\?[^])/.exec(pattern.slice(at))!
    if (token.startsWith('*')) {
      const isLast = at + token.length === pattern.length
      if (glob) append(token)
      else patterns = patterns.flatMap((before) => afterStar(before, isLast))
    } else if (token === '?') append('?', ...(glob ? [] : ['/']))
    else if (token === '[') {
      if (icase) throw new NoAttributePattern(element, 'it has both [...] and icase. List both cases in the brackets')
      const bracket = parseBracket(pattern, at, element)
      if ('flaw' in bracket) throw new NoAttributePattern(element, bracket.flaw)
      token = pattern.slice(at, bracket.end)
      append(token, ...(bracket.bytes[SLASH] ? ['/'] : []))
    } else append(spellText(token.at(-1)!, element))
    at += token.length
    // No file's path has two slashes in a row.
    patterns = patterns.filter((each) => !each.includes('//'))
    if (patterns.length > MAX_PATTERNS)
      throw new NoAttributePattern(
        element,
        `its wildcards also match slashes, which would take over ${MAX_PATTERNS} lines. Use :(glob)`,
      )
  }
  return patterns.filter((each) => !each.endsWith('/'))
}

/**
 * The patterns that match the files that the element does. A plain name could be a file's or a folder's: `isNow` says which it
 * is, and only one that is neither gets a pattern for both. Throws `NoAttributePattern` if there are none.
 */
export function attributePatterns(element: Element, isNow: { file: boolean; folder: boolean }): Bytes[] {
  if (element.exclude)
    throw new NoAttributePattern(
      element,
      'a line there cannot leave files out of another, but only reset their attributes',
    )
  if (element.written.attributes.length > 0)
    throw new NoAttributePattern(element, 'a line there cannot depend on other attributes')
  const name = `/${spellText(element.pattern, element)}`
  const patterns = hasWildcards(element)
    ? wildcardPatterns(element)
    : name.endsWith('/')
      ? [`${name}**`]
      : [...(isNow.file || !isNow.folder ? [name] : []), ...(isNow.folder || !isNow.file ? [`${name}/**`] : [])]
  return [...new Set(patterns.map((pattern) => asBytes(pattern.replace(/^\/\*\*\/(?=\*[^/]*$)/, ''))))]
}

/** As the first word of a line. */
export function quotePattern(pattern: Bytes): Bytes {
  if (!/[\0- "\x7f]/.test(pattern)) return pattern
  const quoted = cQuote(pattern, true)
  return asBytes(quoted === pattern ? `"${pattern}"` : quoted)
}

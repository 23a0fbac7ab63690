// What bash does to a line before it looks at any file: quotes, spaces and braces.
import { expand as expandBraces } from 'brace-expansion'

const MAX_FROM_BRACES = 1000

/** The shell would fail, or would do something that depends on more than the files. */
export class ShellError extends Error {}

// A quoted character is shifted into a Unicode private-use plane, so that brace and wildcard expansion ignore it.
const QUOTED = 0xf0000
const IS_QUOTED = /[\u{f0000}-\u{f007f}]/gu
/** A placeholder that keeps an empty quoted word, such as '', from being dropped. */
const NOTHING = String.fromCodePoint(QUOTED)

const quote = (text: string) =>
  text.replace(/[^/\x80-\uffff]/g, (each) => String.fromCodePoint(QUOTED + each.charCodeAt(0)))

export const unquote = (word: string): string =>
  word.replaceAll(NOTHING, '').replace(IS_QUOTED, (each) => String.fromCharCode(each.codePointAt(0)! - QUOTED))

export const withoutEmptyQuotes = (word: string): string => word.replaceAll(NOTHING, '')

const PIECE = /'(?<single>[^']*)'|"(?<double>(?:[^"\\]|\\[^])*)"|\\(?<escaped>[^])|(?<plain>[^])/guy

function syntaxErrorFor(character: string): string | null {
  if (`'"`.includes(character)) return 'The shell would wait for the closing quote.'
  if (character === '\\') return 'After a last backslash, the shell would wait for another line.'
  if ('()'.includes(character)) return 'The shell stops with a syntax error at the bracket. Magic needs quotes.'
  if ('|&;<>'.includes(character)) return `The shell takes ${character} for itself, and Git never sees it. Quote it.`
  return null
}

const SUBSTITUTES = /\$[\w{([@*#?$!'"-]|`/
const SUBSTITUTION = 'The shell would put a value of its own in place of $ or `. Single quotes prevent that.'

interface ShellLine {
  /** With their quoted characters marked. */
  words: string[]
  /** The line has a `!` that an interactive shell would expand from its history, though a script would not. */
  expandsHistory: boolean
}

export function shellWords(line: string): ShellLine {
  const words = ['']
  let expandsHistory = false
  for (const { groups, index } of line.matchAll(PIECE)) {
    const { single, double, escaped, plain } = groups!
    const live = plain ? line.slice(index, index + 2) : (double?.replace(/\\[^]/g, ' ') ?? '')
    if (plain === '#' && words.at(-1) === '') break
    const syntaxError = plain && syntaxErrorFor(plain)
    if (syntaxError) throw new ShellError(syntaxError)
    if (plain ? live.search(SUBSTITUTES) === 0 : SUBSTITUTES.test(live.replace(/\$'/g, ''))) {
      throw new ShellError(SUBSTITUTION)
    }
    expandsHistory ||= plain ? /^![^\s=]/.test(live) && line[index - 1] !== '[' : /(?<!\[)![^\s=]/.test(live)

    if (plain && ' \t\n'.includes(plain)) words.push('')
    else
      words.push(
        words.pop()! + (plain ?? (quote(single ?? escaped ?? double!.replace(/\\([$`"\\])/g, '$1')) || NOTHING)),
      )
  }
  const expanded = words.flatMap((word) => expandBraces(word, { max: MAX_FROM_BRACES })).filter((word) => word !== '')
  if (expanded.length >= MAX_FROM_BRACES) throw new ShellError('These braces make too many words to show.')
  if (expanded.some((word) => /^~(\/|$)/.test(word)))
    throw new ShellError('The shell would turn ~ into your home folder.')
  return { words: expanded, expandsHistory }
}

/** One element in the pattern field. `start` and `end` span it as typed, quotes included. */
interface FieldWord {
  text: string
  start: number
  end: number
  /** Where each character of `text` was typed. */
  offsets: number[]
  /** Where a quote opened that is never closed. */
  openQuote: number | null
}

const isSpace = (character: string | undefined) => character !== undefined && ' \t\r\n'.includes(character)

/** Whether a space after this text would be inside an unclosed `:(attr:`. */
const isInAttributes = (text: string) => text.startsWith(':(') && text.includes('attr:') && !text.includes(')')

function readWord(field: string, start: number): FieldWord {
  const word: FieldWord = { text: '', start, end: start, offsets: [], openQuote: null }
  let keepsSpaces = false
  let at = start
  for (; at < field.length; at++) {
    const character = field[at]!
    const quote = word.openQuote === null ? null : field[word.openQuote]
    if (character === quote) word.openQuote = null
    else if (!quote && (character === '"' || character === "'")) word.openQuote = at
    else if (!quote && isSpace(character) && !(keepsSpaces ||= isInAttributes(word.text))) break
    else {
      if (!quote && character === '\\' && /[ '"]/.test(field[at + 1] ?? '')) at++
      if (field[at] === ')') keepsSpaces = false
      word.text += field[at]
      word.offsets.push(at)
    }
  }
  word.end = at
  return word
}

/**
 * Splits the field at spaces. Quotes work as in a shell, but a backslash is left for Git to read unless it
 * stands before a space or a quote, and the spaces in `:(attr:a b)` need no quoting.
 */
export function splitField(field: string): FieldWord[] {
  const words: FieldWord[] = []
  for (let at = 0; at < field.length;) {
    if (isSpace(field[at])) at++
    else at = words[words.push(readWord(field, at)) - 1]!.end
  }
  return words
}

export function quoteForField(element: string): string {
  if (!/[\s'"]|\\$|^$/.test(element)) return element
  return element.includes("'") && !element.includes('"') ? `"${element}"` : `'${element.replaceAll("'", `'"'"'`)}'`
}

export const joinField = (elements: readonly string[]): string => elements.map(quoteForField).join(' ')

/** Replaces every word that equals `element`, and leaves the others as they were typed. */
export function replaceInField(field: string, element: string, replacements: readonly string[]): string {
  return splitField(field)
    .map((word) => (word.text === element ? joinField(replacements) : field.slice(word.start, word.end)))
    .filter((typed) => typed !== '')
    .join(' ')
}

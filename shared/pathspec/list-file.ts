import { asBytes, type Bytes } from '../util/bytes'
import { cQuote, cUnquote } from '../util/c-quote'
import { MAX_PATHSPEC_LENGTH, MAX_LIST_BYTES, MAX_NAMES, holdsMoreThan, overLimit } from '../util/limits'
import { UnreadableText, decodeText } from '../util/saved-text'

/** A quoted name takes up to four characters for a byte. */
const MAX_ROW_LENGTH = 4 * MAX_PATHSPEC_LENGTH

function requireFew(separator: string, text: string): void {
  if (holdsMoreThan(MAX_NAMES, separator, text))
    throw new UnreadableText(`The list is ${overLimit(MAX_NAMES, 'names')}. Name their folders, or split it.`)
}

function parseRow(row: Bytes, number: number): Bytes[] {
  if (row.length > MAX_ROW_LENGTH)
    throw new UnreadableText(`Line ${number} is ${overLimit(MAX_PATHSPEC_LENGTH, 'characters')}.`)
  if (/^[ \t]*$/.test(row)) return []
  if (!row.startsWith('"')) return [row]
  const unquoted = cUnquote(row)
  if (unquoted === null) throw new UnreadableText(`Line ${number} starts with a quote but is not a valid quoted name.`)
  return unquoted === '' ? [] : [unquoted]
}

/** Reads a list as `--pathspec-from-file` takes it, and also as editors and Windows save it. */
export function parseListFile(content: Bytes, { nulSeparated = false } = {}): Bytes[] {
  if (content.length > MAX_LIST_BYTES)
    throw new UnreadableText(`The list is ${overLimit(MAX_LIST_BYTES / 2 ** 20, 'MB')}.`)
  const text = decodeText(content, { mayHoldNuls: nulSeparated })
  if (nulSeparated || text.includes('\0')) {
    requireFew('\0', text)
    return text
      .replace(/\0\r?\n$/, '')
      .split('\0')
      .filter((entry) => entry !== '')
      .map(asBytes)
  }
  requireFew(text.includes('\n') ? '\n' : '\r', text)
  // Joining files leaves byte-order marks at the start of later rows.
  const rows = text.split(text.includes('\n') ? /(?<!\r)\r*\n(?:\xef\xbb\xbf)?|\r$/ : '\r')
  return rows.flatMap((row, index) => parseRow(asBytes(row), index + 1))
}

/** One ASCII line for a name. Git reads it back as the same bytes, and so does `parseListFile`. */
export function listFileLine(name: Bytes): string {
  return /^ +$/.test(name) ? `"${name}"` : cQuote(name)
}

export const formatListFile = (names: readonly Bytes[]): string =>
  names.map((name) => `${listFileLine(name)}\n`).join('')

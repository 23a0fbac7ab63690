import { asBytes, type Bytes } from '../bytes'
import { cQuote, cUnquote } from '../c-quote'
import { UnreadableText, decodeText } from '../saved-text'

export const MOST_LIST_BYTES = 128 * 1024 * 1024

function parseRow(row: Bytes, number: number): Bytes[] {
  if (/^[ \t]*$/.test(row)) return []
  if (!row.startsWith('"')) return [row]
  const unquoted = cUnquote(row)
  if (unquoted === null) throw new UnreadableText(`Line ${number} starts with a quote but is not a valid quoted name.`)
  return unquoted === '' ? [] : [unquoted]
}

/** Reads a list as `--pathspec-from-file` takes it, and also as editors and Windows save it. */
export function parseListFile(content: Bytes, { nulSeparated = false } = {}): Bytes[] {
  const text = decodeText(content, { mayHoldNuls: nulSeparated })
  if (nulSeparated || text.includes('\0')) {
    return text
      .replace(/\0\r?\n$/, '')
      .split('\0')
      .filter((entry) => entry !== '')
      .map(asBytes)
  }
  // Joining files leaves byte-order marks at the start of later rows.
  const rows = text.split(text.includes('\n') ? /\r*\n(?:\xef\xbb\xbf)?|\r$/ : '\r')
  return rows.flatMap((row, index) => parseRow(asBytes(row), index + 1))
}

/** One ASCII line for a name. Git reads it back as the same bytes, and so does `parseListFile`. */
export function listFileLine(name: Bytes): string {
  return /^ +$/.test(name) ? `"${name}"` : cQuote(name)
}

export const formatListFile = (names: readonly Bytes[]): string =>
  names.map((name) => `${listFileLine(name)}\n`).join('')

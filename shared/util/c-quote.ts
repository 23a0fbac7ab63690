import { asBytes, type Bytes } from './bytes'

const LETTERS = 'abtnvfr"\\'
const MEANINGS = '\x07\b\t\n\v\f\r"\\'

function escapeByte(byte: string): string {
  return `\\${LETTERS[MEANINGS.indexOf(byte)] ?? byte.charCodeAt(0).toString(8).padStart(3, '0')}`
}

/** Quotes a path as Git does when it holds anything but printable ASCII. `keepNonAscii` is core.quotePath=false. */
export function cQuote(path: Bytes, keepNonAscii = false): string {
  const escaped = path.replace(keepNonAscii ? /[\0-\x1f\x7f"\\]/g : /[^ -~]|["\\]/g, escapeByte)
  return escaped === path ? path : `"${escaped}"`
}

/** Quotes a path for a list of alternate object folders, where a colon or a newline would otherwise end it. */
export const quoteAlternate = (path: string): string => `"${path.replace(/[\0-\x1f"\\]/g, escapeByte)}"`

/** The path in a quoted string, or null if the quoting is broken. */
export function cUnquote(quoted: Bytes): Bytes | null {
  const body = /^"((?:[^"\\]|\\[abtnvfr"\\]|\\[0-3][0-7]{2})*)"\s*$/.exec(quoted)?.[1]
  if (body === undefined) return null
  const unescape = (_: string, code: string) =>
    MEANINGS[LETTERS.indexOf(code)] ?? String.fromCharCode(parseInt(code, 8))
  return asBytes(body.replace(/\\([0-7]{3}|.)/g, unescape))
}

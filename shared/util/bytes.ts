/**
 * A string with one character for each byte. Git's paths are bytes, not text, and in this form they sort,
 * compare and cross process boundaries unharmed.
 */
export type Bytes = string & { readonly brand: 'bytes' }

/** For strings cut from, or joined out of, other Bytes and ASCII. */
export const asBytes = (bytes: string): Bytes => bytes as Bytes

// A byte that is not UTF-8 appears in text as a lone surrogate, so converting back loses nothing.
const STRAY_BYTE_BASE = 0xdc00
const STRAY_BYTE = /[\udc80-\udcff]/u
const TAIL = '[\\x80-\\xbf]'
const SEQUENCE_OR_STRAY = new RegExp(
  [
    `[\\xc2-\\xdf]${TAIL}`,
    `(?:\\xe0[\\xa0-\\xbf]|\\xed[\\x80-\\x9f]|[\\xe1-\\xec\\xee\\xef]${TAIL})${TAIL}`,
    `(?:\\xf0[\\x90-\\xbf]|\\xf4[\\x80-\\x8f]|[\\xf1-\\xf3]${TAIL})${TAIL}{2}`,
    '[\\x80-\\xff]',
  ].join('|'),
  'g',
)

function encodeCharacter(character: string): string {
  const code = character.codePointAt(0)!
  if (STRAY_BYTE.test(character)) return String.fromCharCode(code - STRAY_BYTE_BASE)
  const tail = (shift: number) => 0x80 | ((code >> shift) & 0x3f)
  if (code < 0x800) return String.fromCharCode(0xc0 | (code >> 6), tail(0))
  if (code < 0x10000) return String.fromCharCode(0xe0 | (code >> 12), tail(6), tail(0))
  return String.fromCharCode(0xf0 | (code >> 18), tail(12), tail(6), tail(0))
}

function decodeSequence(sequence: string): string {
  if (sequence.length === 1) return String.fromCharCode(STRAY_BYTE_BASE + sequence.charCodeAt(0))
  let code = sequence.charCodeAt(0) & (0x7f >> sequence.length)
  for (let at = 1; at < sequence.length; at++) code = (code << 6) | (sequence.charCodeAt(at) & 0x3f)
  return String.fromCodePoint(code)
}

export const toBytes = (text: string): Bytes => asBytes(text.replace(/[^\0-\x7f]/gu, encodeCharacter))

export const toText = (bytes: Bytes): string => bytes.replace(SEQUENCE_OR_STRAY, decodeSequence)

/** True for text that came from bytes that are not UTF-8. Node cannot pass such text as an argument. */
/** Lower-cases ASCII letters only, as Git does. */
export const lowerCaseAscii = (text: string): string => text.replace(/[A-Z]+/g, (letters) => letters.toLowerCase())

export const hasStrayBytes = (text: string): boolean => STRAY_BYTE.test(text)

/** Most of what is sorted is in order already, and then the first comparison is enough. */
export const compareBytes = (a: Bytes, b: Bytes): number => (a > b ? 1 : a < b ? -1 : 0)

/** The body of a character class: the control characters beyond ASCII, zero-width characters and direction marks. */
export const INVISIBLE_CHARACTERS =
  '\\x7f-\\x9f\\u061c\\u200b\\u200e\\u200f\\u2028-\\u202e\\u2060-\\u206f\\ufeff\\ufff9-\\ufffb'

const INVISIBLE = new RegExp(`[\\0-\\x1f${INVISIBLE_CHARACTERS}\\udc80-\\udcff]`, 'gu')

export const hasInvisibles = (text: string): boolean => text.search(INVISIBLE) >= 0

function spellOut(character: string): string {
  const code = character.charCodeAt(0)
  const hex = (value: number, width: number) => value.toString(16).toUpperCase().padStart(width, '0')
  if (code < 0x20) return String.fromCharCode(0x2400 + code)
  return STRAY_BYTE.test(character) ? `\\x${hex(code - STRAY_BYTE_BASE, 2)}` : `<U+${hex(code, 4)}>`
}

/**
 * Makes control characters, direction marks and stray bytes visible as symbols or codes, except those listed in `keep`.
 */
export function visible(text: string, keep = ''): string {
  return text.replace(INVISIBLE, (character) => (keep.includes(character) ? character : spellOut(character)))
}

export const displayPath = (path: Bytes): string => visible(toText(path))

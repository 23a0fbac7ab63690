// The reverse of encodings.ts. There is no TextEncoder but for UTF-8, so the tables are read off the decoders.
import { asBytes, toBytes, type Bytes } from '../util/bytes'
import { UTF_8, decoderOf, encodingNamed, isWide, type Decode } from './encodings'

const tables = new Map<string, Map<string, string>>()

/** The bytes of each character that takes one or two. */
function tableOf(encoding: string): Map<string, string> {
  const known = tables.get(encoding)
  if (known) return known
  const [table, decode] = [new Map<string, string>(), decoderOf(encoding)]
  const add = (...codes: number[]) => {
    const bytes = asBytes(String.fromCharCode(...codes))
    const text = decode(bytes)
    const isCharacter = [...text].length === 1 && text !== '\ufffd'
    if (isCharacter && !table.has(text)) table.set(text, bytes)
    return isCharacter
  }
  for (let lead = 0x80; lead <= 0xff; lead++)
    if (!add(lead)) for (let trail = 0x40; trail < 0xff; trail++) add(lead, trail)
  tables.set(encoding, table)
  return table
}

function encodeWide(text: string, encoding: string): Bytes {
  const is16 = encoding.startsWith('UTF-16')
  const shifts = is16 ? [0, 8] : [0, 8, 16, 24]
  if (encoding.endsWith('BE')) shifts.reverse()
  const encode = (unit: string) => String.fromCharCode(...shifts.map((by) => (unit.codePointAt(0)! >> by) & 255))
  return asBytes(text.replace(is16 ? /./gs : /./gsu, encode))
}

/** The bytes of the text, or else its first character that the encoding lacks. */
export function encodeText(text: string, encoding: string): Bytes | { lacks: string; line: number } {
  if (encoding === UTF_8) return toBytes(text)
  if (isWide(encoding)) return encodeWide(text, encoding)
  const table = tableOf(encoding)
  for (const { 0: character, index } of text.matchAll(/[^\0-\x7f]/gu))
    if (!table.has(character)) return { lacks: character, line: text.slice(0, index).split('\n').length }
  return asBytes(text.replace(/[^\0-\x7f]/gu, (character) => table.get(character)!))
}

export interface Codec {
  decode: Decode
  /** Null if the encoding lacks one of the characters. */
  encode: (text: string) => Bytes | null
}

/** TextDecoder reads some names as a larger Windows encoding. Git reads them strictly, so these bytes are not theirs. */
const bytesOutside = (name: string) =>
  /ascii/i.test(name) ? /[\x80-\xff]/ : /^(iso.?8859|latin|tis)/i.test(name) ? /[\x80-\x9f]/ : null

/** For the name in `i18n.commitEncoding`. Null for Unicode, and for a name that is not known. */
export function codecFor(name: string): Codec | null {
  const encoding = encodingNamed(name)
  if (!encoding || encoding === UTF_8 || isWide(encoding)) return null
  const encode = (text: string) => {
    const bytes = encodeText(text, encoding)
    return typeof bytes === 'string' && !bytesOutside(name)?.test(bytes) ? bytes : null
  }
  return { decode: decoderOf(encoding), encode }
}

// Turns a file's bytes into text. TextDecoder does the work; this adds Git's names for encodings, and UTF-32.
import { asBytes, hasStrayBytes, toText, type Bytes } from '../util/bytes'

const LABELS = {
  'UTF-8': 'Unicode',
  'UTF-16LE': 'Unicode',
  'UTF-16BE': 'Unicode',
  'Windows-1252': 'Western',
  'ISO-8859-15': 'Western',
  Macintosh: 'Western',
  'Windows-1250': 'Central European',
  'ISO-8859-2': 'Central European',
  'Windows-1257': 'Baltic',
  'Windows-1251': 'Cyrillic',
  'KOI8-R': 'Cyrillic',
  'KOI8-U': 'Cyrillic',
  IBM866: 'Cyrillic',
  'Windows-1253': 'Greek',
  'Windows-1254': 'Turkish',
  'Windows-1255': 'Hebrew',
  'Windows-1256': 'Arabic',
  'Windows-1258': 'Vietnamese',
  'Windows-874': 'Thai',
  Shift_JIS: 'Japanese',
  'EUC-JP': 'Japanese',
  GBK: 'Simplified Chinese',
  GB18030: 'Simplified Chinese',
  Big5: 'Traditional Chinese',
  'EUC-KR': 'Korean',
}

/** What the user can choose from. */
export const ENCODINGS = Object.entries(LABELS).map(([name, script]) => ({ name, label: `${script} (${name})` }))

export const UTF_8 = 'UTF-8'
/** What a file that is not UTF-8 most often is. It includes Latin-1. */
export const WESTERN = 'Windows-1252'

/** Names that iconv or Tcl know, and so users of Git do, but TextDecoder does not. */
const OTHER_NAMES = new Map(
  Object.entries({
    cp874: 'windows-874',
    cp932: 'shift_jis',
    cp936: 'gbk',
    cp949: 'euc-kr',
    cp950: 'big5',
    euccn: 'gbk',
    eucjp: 'euc-jp',
    euckr: 'euc-kr',
    latin9: 'iso-8859-15',
    macroman: 'macintosh',
    maccyrillic: 'x-mac-cyrillic',
    shiftjis: 'shift_jis',
    utf16: 'utf-16le',
    utf16le: 'utf-16le',
    utf16be: 'utf-16be',
  }),
)

function standardName(label: string): string | null {
  try {
    return new TextDecoder(label).encoding
  } catch {
    return null
  }
}

/** The usual name of an encoding, such as "Shift_JIS" for "sjis". Null if it is unknown. */
export function encodingNamed(written: string): string | null {
  const label = written.toLowerCase().replace(/-bom$/, '')
  const compact = label.replace(/[-_ ]/g, '')
  if (/^utf32([lb]e)?$/.test(compact)) return compact.endsWith('be') ? 'UTF-32BE' : 'UTF-32LE'
  const found = standardName(label) ?? standardName(OTHER_NAMES.get(compact) ?? compact)
  return found && (ENCODINGS.find(({ name }) => name.toLowerCase() === found)?.name ?? found.toUpperCase())
}

/** In UTF-16 and UTF-32 a newline is not one byte, so Git cannot find their lines. */
export const isWide = (encoding: string | null): encoding is string => /^UTF-(16|32)/.test(encoding ?? '')

export const UTF_8_MARK = '\xef\xbb\xbf'
const MARKS = Object.entries({
  [UTF_8]: UTF_8_MARK,
  'UTF-32LE': '\xff\xfe\0\0',
  'UTF-32BE': '\0\0\xfe\xff',
  'UTF-16LE': '\xff\xfe',
  'UTF-16BE': '\xfe\xff',
})

/** The encoding that the content's byte-order mark names. */
export const markedEncoding = (content: string): string | null =>
  MARKS.find(([, mark]) => content.startsWith(mark))?.[0] ?? null

function arrayOf(content: Bytes): Uint8Array {
  const array = new Uint8Array(content.length)
  for (let at = 0; at < content.length; at++) array[at] = content.charCodeAt(at)
  return array
}

function decodeUtf32(content: Bytes, isLittleEndian: boolean): string {
  const view = new DataView(arrayOf(content).buffer)
  let text = ''
  for (let at = 0; at < content.length; at += 4) {
    const code = at + 4 <= content.length ? view.getUint32(at, isLittleEndian) : Infinity
    text += code > 0x10ffff ? '\ufffd' : String.fromCodePoint(code)
  }
  return text
}

export type Decode = (content: Bytes) => string

/** `encoding` is a name from `encodingNamed`. A byte-order mark stays in the text. */
export function decoderOf(encoding: string): Decode {
  if (encoding === UTF_8) return toText
  if (encoding.startsWith('UTF-32')) return (content) => decodeUtf32(content, encoding.endsWith('LE'))
  const decoder = new TextDecoder(encoding, { ignoreBOM: true })
  // Unless it streams, Node reads Windows-1252 as Latin-1, which has no curly quotes and no euro sign.
  const decode: Decode = (content) => decoder.decode(arrayOf(content), { stream: true }) + decoder.decode()
  // ICU would swap some control characters in Japanese encodings, so ASCII is left as it is.
  return isWide(encoding) ? decode : (content) => (/[\x1b\x80-\xff]/.test(content) ? decode(content) : asBytes(content))
}

/** For text of which nothing is known: a line is read as UTF-8 if it can be, and otherwise in `encoding`. */
export function lenientDecoder(encoding = WESTERN): Decode {
  const otherwise = decoderOf(encoding)
  return (content) => {
    const text = toText(content)
    return hasStrayBytes(text) ? otherwise(content) : text
  }
}

// Converts between a file's bytes and the editor's text. Whatever is not edited converts back to the same bytes.
import * as z from 'zod'
import { asBytes, hasStrayBytes, toBytes, toText, type Bytes } from '../../util/bytes'
import { ProblemError } from '../../util/problem'

export const formatSchema = z.object({
  /** Latin-1 covers every single-byte encoding, because only the ASCII characters matter here. */
  encoding: z.enum(['UTF-8', 'Latin-1', 'UTF-16LE', 'UTF-16BE']),
  hasBom: z.boolean(),
  /** The file's line end. With mixed line ends this is `\n`, and the carriage returns stay in the text. */
  lineEnd: z.enum(['\n', '\r\n', '\r']),
})
export type TextFormat = z.infer<typeof formatSchema>
type Encoding = TextFormat['encoding']

const BOM = '\ufeff'

function utf16Of(content: Bytes): Encoding | null {
  if (content.length % 2 !== 0 || !content.includes('\0')) return null
  const newlineAt = (pair: string) => new RegExp(`^(?:..)*?${pair}`, 's').test(content.slice(0, 4096))
  if (content.startsWith('\xff\xfe')) return 'UTF-16LE'
  if (content.startsWith('\xfe\xff')) return 'UTF-16BE'
  return newlineAt('\\n\\0') ? 'UTF-16LE' : newlineAt('\\0\\n') ? 'UTF-16BE' : null
}

function encodingOf(content: Bytes): Encoding {
  const text = toText(content)
  return utf16Of(content) ?? (hasStrayBytes(text) && text.length === content.length ? 'Latin-1' : 'UTF-8')
}

function decodeAs(encoding: Encoding, content: Bytes): string {
  if (encoding === 'UTF-8') return toText(content)
  if (encoding === 'Latin-1') return content
  const [low, high] = encoding === 'UTF-16LE' ? [0, 1] : [1, 0]
  return content.replace(/../gs, (pair) => String.fromCharCode(pair.charCodeAt(low) + 256 * pair.charCodeAt(high)))
}

function encodeAs(encoding: Encoding, text: string): Bytes {
  if (encoding === 'UTF-8') return toBytes(text)
  if (encoding === 'Latin-1') return asBytes(text)
  const shifts = encoding === 'UTF-16LE' ? [0, 8] : [8, 0]
  return asBytes(
    text.replace(/./gs, (unit) => String.fromCharCode(...shifts.map((by) => (unit.charCodeAt(0) >> by) & 255))),
  )
}

function lineEndOf(text: string): TextFormat['lineEnd'] {
  if (!text.includes('\n')) return text.includes('\r') ? '\r' : '\n'
  return /(?<!\r)\n/.test(text) ? '\n' : '\r\n'
}

const withoutBom = (text: string, { hasBom }: TextFormat) => (hasBom && text.startsWith(BOM) ? text.slice(1) : text)

export function decodeFile(content: Bytes): { text: string; format: TextFormat } {
  const encoding = encodingOf(content)
  const text = decodeAs(encoding, content)
  const format = { encoding, hasBom: text.startsWith(BOM) && text[1] !== BOM, lineEnd: lineEndOf(text) }
  return { text: withoutBom(text, format).replaceAll(format.lineEnd, '\n'), format }
}

/** Decodes another version of a file, so that its lines can be compared with the text of the file in `format`. */
export function decodeVersion(content: Bytes, format: TextFormat): string {
  const encoding = utf16Of(content) ?? (format.encoding.startsWith('UTF-16') ? encodingOf(content) : format.encoding)
  return withoutBom(decodeAs(encoding, content), format).replaceAll(format.lineEnd, '\n')
}

/** Throws for a character that the file's encoding lacks. */
export function encodeFile(text: string, { encoding, hasBom, lineEnd }: TextFormat): Bytes {
  const foreign = encoding === 'Latin-1' && /[^\0-\xff]/u.exec(text)
  if (foreign) {
    const line = text.slice(0, foreign.index).split('\n').length
    throw new ProblemError(
      `Line ${line} has the character ${foreign[0]}, which this file's encoding cannot hold.`,
      'Replace it, or convert the file to UTF-8 in another editor.',
    )
  }
  // A block that was taken on the first line may already start with a byte-order mark.
  return encodeAs(encoding, (hasBom && !text.startsWith(BOM) ? BOM : '') + text.replaceAll('\n', lineEnd))
}

/** Splits into lines, each with its newline. */
export const linesIn = (text: string): string[] => text.match(/[^\n]*\n|[^\n]+/g) ?? []

// Decides in which encoding each side of a file is read.
import { isUtf8 } from 'node:buffer'
import type { Side } from '../../../shared/diff/diff'
import {
  UTF_8,
  UTF_8_MARK,
  WESTERN,
  decoderOf,
  isWide,
  lenientDecoder,
  markedEncoding,
  type Decode,
} from '../../../shared/diff/encodings'
import { sideOf } from '../../../shared/diff/file-lines'
import type { DiffOptions } from '../../../shared/diff/options'
import type { Patch } from '../../../shared/diff/parse'
import type { Decoders } from '../../../shared/diff/rows'
import { asBytes, toBytes, type Bytes } from '../../../shared/util/bytes'
import { bufferOf } from '../../fs/buffers'
import { chosenEncoding, type FileRules } from './rules'

/** Git treats a file as text if this many bytes at its start have no NUL. */
const SNIFFED_BYTES = 8000

export const isBinary = (content: string): boolean => content.slice(0, SNIFFED_BYTES).includes('\0')

type Choice = Pick<DiffOptions, 'encoding'>

export interface Decoding extends Decoders {
  /** The name to show. */
  encoding: string
}

/** The encoding of content that is UTF-16 or UTF-32 text. Null for any other. */
export function wideEncodingOf(content: Bytes, rules: FileRules, choice: Choice): string | null {
  const chosen = rules.diskEncoding ? null : chosenEncoding(choice)
  // An attribute also covers the versions from before the file was converted, and those have no NUL.
  const declared = isBinary(content) ? (rules.diskEncoding ?? rules.encoding) : null
  const encoding = markedEncoding(content) ?? chosen ?? declared
  if (!isWide(encoding)) return null
  const isText = encoding === chosen || !isBinary(decoderOf(encoding)(asBytes(content.slice(0, SNIFFED_BYTES))))
  return isText && (encoding === chosen || content.length % 2 === 0) ? encoding : null
}

/** The text as UTF-8, with its byte-order mark if it has one. */
export const toUtf8 = (content: Bytes, encoding: string): Bytes => toBytes(decoderOf(encoding)(content))

/** For content that Git can find the lines of. */
export function narrowDecoding(
  content: Bytes,
  { encoding: declared, defaultEncoding, diskEncoding }: FileRules,
  choice: Choice,
): { encoding: string; decode: Decode } {
  const narrow = (encoding: string | null) => (isWide(encoding) ? null : encoding)
  const known =
    narrow(diskEncoding) ?? narrow(chosenEncoding(choice)) ?? narrow(markedEncoding(content)) ?? narrow(declared)
  if (known) return { encoding: known, decode: decoderOf(known) }
  const fallback = narrow(defaultEncoding) ?? WESTERN
  if (isUtf8(bufferOf(content))) return { encoding: UTF_8, decode: lenientDecoder(fallback) }
  // With no setting to go by, the file may as well be UTF-8 with a few lines that are not.
  return { encoding: fallback, decode: defaultEncoding ? decoderOf(fallback) : lenientDecoder() }
}

/** `contents` are the sides as Git compared them. A side that is not given is judged by its lines in the patch. */
export function decodersFor(
  rules: FileRules,
  choice: Choice,
  patch: Patch,
  contents: Partial<Record<Side, Bytes>> = {},
): Decoding {
  const [before, after] = [contents.old ?? sideOf(patch, 'old'), contents.new ?? sideOf(patch, 'new')]
  const [old, updated] = [before, after].map((content) =>
    rules.diskEncoding
      ? { encoding: rules.diskEncoding, decode: lenientDecoder() }
      : narrowDecoding(content, rules, choice),
  )
  // A side that is empty or plain ASCII says nothing about the encoding.
  const telling = /[\x80-\xff]/.test(after) ? updated! : old!
  const firstLines = patch.lines.filter(
    ({ kind, oldNumber, newNumber }) => kind !== 'context' && (oldNumber ?? newNumber) === 1,
  )
  const isMarkChanged = firstLines.length > 0 && before.startsWith(UTF_8_MARK) !== after.startsWith(UTF_8_MARK)
  const hidesMark = !isMarkChanged || before === '' || after === ''
  return { old: old!.decode, new: updated!.decode, encoding: telling.encoding, hidesMark }
}

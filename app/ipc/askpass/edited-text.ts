// Turns a file that Git wants edited into text, and the edited text back into bytes of the same form.
import { bytesOf } from '../../../main/fs/buffers'
import { decodeFile, encodeFile } from '../../../shared/features/conflicts/text'
import { asBytes, toBytes, toText, visible, type Bytes } from '../../../shared/util/bytes'
import { ProblemError } from '../../../shared/util/problem'

type Decode = (bytes: Bytes) => string

const bufferOf = (bytes: string) => Buffer.from(bytes, 'latin1')

/** Node decodes the older encodings but cannot encode them, so this decodes every code of one or two bytes. */
function codesOf(decode: Decode): Map<string, string> {
  const codes = new Map<string, string>()
  const add = (code: string) => {
    const character = decode(asBytes(code))
    const isWhole = character.length === 1 && character !== '\ufffd'
    if (isWhole && !codes.has(character)) codes.set(character, code)
    return isWhole
  }
  const singles = Array.from({ length: 256 }, (_, byte) => String.fromCharCode(byte))
  for (const lead of singles.filter((single) => !add(single))) for (const trail of singles) add(lead + trail)
  return codes
}

function decoderFor(encoding: string): Decode | null {
  // To TextDecoder, these names mean Windows-1252.
  if (/^(iso-?8859-1|latin-?1)$/i.test(encoding)) return (bytes) => bytes
  try {
    const decoder = new TextDecoder(encoding)
    return decoder.encoding.startsWith('utf') ? null : (bytes) => decoder.decode(bufferOf(bytes))
  } catch {
    return null
  }
}

/** Converts between the named encoding and UTF-8. Null unless the file would come back byte for byte. */
function converterFor(content: Bytes, encoding: string) {
  const decode = decoderFor(encoding)
  if (!decode) return null
  const codes = codesOf(decode)
  if (Array.from(decode(content), (character) => codes.get(character)).join('') !== content) return null
  const codeOf = (character: string) => {
    const code = codes.get(character)
    if (code !== undefined) return code
    throw new ProblemError(`${visible(character)} cannot be written in ${encoding}, which i18n.commitEncoding names.`)
  }
  return { inUtf8: toBytes(decode(content)), back: (utf8: Bytes) => Array.from(toText(utf8), codeOf).join('') }
}

/** Without an `encoding`, it is told from the content. `contentOf` throws for a character that the file cannot hold. */
export function openForEditing(content: Buffer, encoding?: string) {
  const converter = encoding === undefined ? null : converterFor(bytesOf(content), encoding)
  const { text, format } = decodeFile(converter?.inUtf8 ?? bytesOf(content))
  const contentOf = (edited: string): Buffer => {
    const bytes = encodeFile(edited, format)
    return bufferOf(converter ? converter.back(bytes) : bytes)
  }
  return { text, contentOf }
}

// Turns a file that Git wants edited into text, and the edited text back into bytes of the same form.
import { bufferOf, bytesOf } from '../../../main/fs/buffers'
import { decodeFile, encodeFile } from '../../../shared/features/conflicts/text'
import { toBytes, toText, visible, type Bytes } from '../../../shared/util/bytes'
import { codecFor } from '../../../shared/diff/encode'
import { ProblemError } from '../../../shared/util/problem'

/** Converts between the named encoding and UTF-8. Null unless the file would come back byte for byte. */
function converterFor(content: Bytes, encoding: string) {
  const codec = codecFor(encoding)
  if (codec?.encode(codec.decode(content)) !== content) return null
  const back = (utf8: Bytes) => {
    const encoded = codec.encode(toText(utf8))
    if (encoded !== null) return encoded
    const character = [...toText(utf8)].find((each) => codec.encode(each) === null)!
    throw new ProblemError(`${visible(character)} cannot be written in ${encoding}, which i18n.commitEncoding names.`)
  }
  return { inUtf8: toBytes(codec.decode(content)), back }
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

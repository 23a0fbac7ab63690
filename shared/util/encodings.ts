// The older encodings that `i18n.commitEncoding` can name.
import { asBytes, type Bytes } from './bytes'

type Decode = (bytes: Bytes) => string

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
    return decoder.encoding.startsWith('utf')
      ? null
      : (bytes) => decoder.decode(Uint8Array.from(bytes, (byte) => byte.charCodeAt(0)))
  } catch {
    return null
  }
}

export interface Codec {
  decode: Decode
  /** Null if the encoding lacks one of the characters. */
  encode: (text: string) => Bytes | null
}

const codesByEncoding = new Map<string, Map<string, string>>()

/** Null for UTF-8, and for a name that is not known. */
export function codecFor(encoding: string): Codec | null {
  const decode = decoderFor(encoding)
  if (!decode) return null
  const encode = (text: string) => {
    const codes = codesByEncoding.get(encoding) ?? codesOf(decode)
    codesByEncoding.set(encoding, codes)
    const parts = Array.from(text, (character) => codes.get(character))
    return parts.includes(undefined) ? null : asBytes(parts.join(''))
  }
  return { decode, encode }
}

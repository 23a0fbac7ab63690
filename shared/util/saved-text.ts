import { asBytes, toBytes, type Bytes } from './bytes'

export class UnreadableText extends Error {}

function decodeUtf16(content: string, littleEndian: boolean): Bytes {
  if (content.length % 2 !== 0) throw new UnreadableText('The file is UTF-16, but its last character is cut short.')
  const [low, high] = littleEndian ? [0, 1] : [1, 0]
  const unit = (pair: string) => String.fromCharCode(pair.charCodeAt(low) | (pair.charCodeAt(high) << 8))
  return toBytes(content.replace(/../gs, unit))
}

/** Without a byte-order mark, UTF-16 is told from a NUL-separated list by having a NUL in most pairs of bytes. */
function looksLikeUtf16(content: string, nulOffset: number): boolean {
  if (!content.includes('\0')) return false
  let nuls = 0
  for (let at = nulOffset; at < content.length; at += 2) if (content[at] === '\0') nuls++
  const isLongOrHasRows = content.length >= 10 || content.includes('\n')
  return content.length % 2 === 0 && isLongOrHasRows && nuls * 2 > content.length * 0.6
}

/** A text file's content without its byte-order mark, and as UTF-8 if it was UTF-16. */
export function decodeText(content: Bytes, { mayHoldNuls = false } = {}): Bytes {
  if (/^(\xff\xfe\0\0|\0\0\xfe\xff)/.test(content)) {
    throw new UnreadableText('The file is UTF-32. Save it as UTF-8 or UTF-16.')
  }
  if (content.startsWith('\xff\xfe')) return decodeUtf16(content.slice(2), true)
  if (content.startsWith('\xfe\xff')) return decodeUtf16(content.slice(2), false)
  if (!mayHoldNuls && looksLikeUtf16(content, 1)) return decodeUtf16(content, true)
  if (!mayHoldNuls && looksLikeUtf16(content, 0)) return decodeUtf16(content, false)
  return asBytes(content.replace(/^(\xef\xbb\xbf)+/, ''))
}

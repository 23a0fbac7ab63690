import { asBytes, hasStrayBytes, toText, type Bytes } from '../../../shared/util/bytes'
import { cUnquote } from '../../../shared/util/c-quote'

/** Decodes a name or a message. If it is not UTF-8 and declares no encoding, it is most often Latin-1. */
export function readable(bytes = ''): string {
  const text = toText(asBytes(bytes))
  return hasStrayBytes(text) ? bytes : text
}

/** Decodes a path in Git's output, which is quoted if it has special characters. */
export const unquoted = (path: string): Bytes => cUnquote(asBytes(path)) ?? asBytes(path)

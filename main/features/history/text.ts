import { asBytes, hasStrayBytes, toText, type Bytes } from '../../../shared/util/bytes'
import { cUnquote } from '../../../shared/util/c-quote'

/** A name or a message. One that is not UTF-8, and does not say what it is, is most often Latin-1. */
export function readable(bytes = ''): string {
  const text = toText(asBytes(bytes))
  return hasStrayBytes(text) ? bytes : text
}

/** A path from a line of Git's output, where it is quoted if it has to be. */
export const unquoted = (path: string): Bytes => cUnquote(asBytes(path)) ?? asBytes(path)

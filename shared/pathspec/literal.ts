import { toText, type Bytes } from '../util/bytes'
import { spellElement } from './magic'
import { WILDCARD_CHARACTER } from './parse'

/** The plainest element that means this path and no other. `--` alone would not do: it stops options, not wildcards. */
export function literalElement(path: Bytes, words: readonly string[] = []): string {
  const needsMagic = WILDCARD_CHARACTER.test(path) || path.startsWith(':')
  return spellElement(needsMagic ? [...words, 'literal'] : words, toText(path))
}

export const escapeWildcards = (text: string): string => text.replace(/[*?[\\]/g, '\\$&')

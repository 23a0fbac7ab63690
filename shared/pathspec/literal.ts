import { toText, type Bytes } from '../util/bytes'
import { spellElement } from './magic'
import { WILDCARD_CHARACTER } from './parse'

/**
 * The simplest element that matches only this path. `--` alone is not enough: it ends the options, but wildcards still
 * work.
 */
export function literalElement(path: Bytes, words: readonly string[] = []): string {
  const needsMagic = WILDCARD_CHARACTER.test(path) || path.startsWith(':')
  return spellElement(needsMagic ? [...words, 'literal'] : words, toText(path))
}

export const escapeWildcards = (text: string): string => text.replace(/[*?[\\]/g, '\\$&')

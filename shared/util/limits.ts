// Each limit is far above normal use. Larger input is refused before any work is done. See docs/security.md.
import { formatNumber } from './wording'

/** In characters. No system has paths this long. */
export const MAX_PATHSPEC_LENGTH = 16_384
export const MAX_NAMES = 2_000_000
export const MAX_LIST_BYTES = 128 * 2 ** 20
/** In characters, with any list that is piped in. */
export const MAX_COMMANDS_IN_LINE = 100
export const MAX_COMMAND_LINE_LENGTH = 16 * 2 ** 20
export const MAX_DIFF_LINES = 3_000_000

/** Such as "over the limit of 16,384 characters". */
export const overLimit = (limit: number, unit: string): string => `over the limit of ${formatNumber(limit)} ${unit}`

/** Counts without splitting, which for millions of empty lines would take all the memory. */
export function holdsMoreThan(max: number, separator: string, text: string): boolean {
  if (text.length <= max) return false
  let count = 0
  for (let at = text.indexOf(separator); at >= 0 && count <= max; at = text.indexOf(separator, at + 1)) count++
  return count > max
}

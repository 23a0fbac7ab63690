export const MAX_MATCHES = 10_000

export interface Match {
  /** From 0. */
  line: number
  from: number
  to: number
}

/** Letter case counts only if the text has a capital. */
export const patternFor = (text: string): RegExp | null =>
  text === '' ? null : new RegExp(text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&'), text === text.toLowerCase() ? 'gi' : 'g')

export function matchesIn(lines: readonly string[], pattern: RegExp): Match[] {
  const matches: Match[] = []
  for (const [line, text] of lines.entries()) {
    for (const { 0: found, index: from } of text.matchAll(pattern))
      if (matches.push({ line, from, to: from + found.length }) === MAX_MATCHES) return matches
  }
  return matches
}

/** A piece of a path, with the part of the pattern that matched it. */
export interface Part {
  /** `inside` is the rest of a path whose folder matched. */
  kind: 'plain' | 'wildcard' | 'inside'
  text: string
  /** The wildcard as it was written. */
  by?: string
}

/** A piece of a pattern. */
export interface Token {
  /** Null for a character that stands for itself. */
  wildcard: string | null
  /** The positions at which a match that starts at `from` can end, the longest first. */
  ends: (subject: string, from: number) => number[]
}

export const countDown = (from: number, to: number): number[] =>
  Array.from({ length: from - to + 1 }, (_, at) => from - at)

/** Joins plain parts that follow each other. */
export function joined(parts: readonly Part[]): Part[] {
  const result: Part[] = []
  for (const part of parts) {
    const last = result.at(-1)
    if (part.kind === 'plain' && last?.kind === 'plain') last.text += part.text
    else if (part.kind === 'wildcard' || part.text !== '') result.push({ ...part })
  }
  return result
}

/**
 * One way in which the tokens match the whole subject, or null. Dead ends are remembered, so the time is never
 * exponential.
 */
export function trace(tokens: readonly Token[], subject: string): Part[] | null {
  const deadEnds = new Set<number>()
  const backwards: Part[] = []
  const takes = (index: number, from: number): boolean => {
    const token = tokens[index]
    if (!token) return from === subject.length
    const place = index * (subject.length + 1) + from
    if (deadEnds.has(place)) return false
    const end = token.ends(subject, from).find((end) => takes(index + 1, end))
    if (end === undefined) return !deadEnds.add(place)
    const text = subject.slice(from, end)
    backwards.push(token.wildcard === null ? { kind: 'plain', text } : { kind: 'wildcard', text, by: token.wildcard })
    return true
  }
  return takes(0, 0) ? joined(backwards.reverse()) : null
}

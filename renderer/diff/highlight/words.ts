import { diffArrays } from 'diff'

/** Below this share of common text two lines are simply different, and marking words would be noise. */
const MIN_SIMILARITY = 0.35
const MAX_WORD_EDITS = 60

/** The characters of a text from `from` up to, but not including, `to`. */
export interface Span {
  from: number
  to: number
}

const wordsOf = (text: string) => text.match(/[\p{L}\p{N}_]+|\s+|[^]/gu) ?? []

/** Where two texts differ, in each of them. Null if they have too little in common. */
export function changedWords(before: string, after: string): { before: Span[]; after: Span[] } | null {
  const parts = diffArrays(wordsOf(before), wordsOf(after), { maxEditLength: MAX_WORD_EDITS })
  const common = parts?.flatMap(({ added, removed, value }) => (added || removed ? [] : value)).join('') ?? ''
  if (!parts || common.trim().length < MIN_SIMILARITY * Math.min(before.trim().length, after.trim().length)) return null
  const spansOf = (own: 'added' | 'removed', other: 'added' | 'removed') => {
    let at = 0
    return parts.flatMap((part) => {
      if (part[other]) return []
      const from = at
      at += part.value.join('').length
      return part[own] ? [{ from, to: at }] : []
    })
  }
  return { before: spansOf('removed', 'added'), after: spansOf('added', 'removed') }
}

import { parseBracket, type WildcardRules } from './bracket'
import { ANY_BUT_SLASH, ANY_BYTE, SLASH, bytesEqualTo, lowerByte, type ByteSet } from './byte-set'
import type { Element } from './parse'

export type Step =
  | { kind: 'one'; bytes: ByteSet }
  | { kind: 'many'; bytes: ByteSet }
  /** The next `length` steps may be left out together. */
  | { kind: 'optional'; length: number }

interface Wildcard {
  steps: Step[]
  /** The length of each run of stars that is a wildcard. */
  starRuns: number[]
  /** Why the pattern can never match. Git does not treat that as an error. */
  flaw: string | null
}

const slashThen = (step: Step): Step[] => [{ kind: 'one', bytes: bytesEqualTo(SLASH, false) }, step]
const ANYTHING: Step = { kind: 'many', bytes: ANY_BYTE }
const ANY_FOLDERS: Step[] = [{ kind: 'optional', length: 2 }, ...slashThen(ANYTHING).reverse()]

/** What follows a folder's name in the paths below it. */
export const BELOW_FOLDER: Step[] = [{ kind: 'optional', length: 2 }, ...slashThen(ANYTHING)]

export function literalSteps(bytes: string, icase: boolean): Step[] {
  return Array.from(bytes, (character) => {
    const byte = character.charCodeAt(0)
    return { kind: 'one', bytes: bytesEqualTo(icase ? lowerByte(byte) : byte, icase) }
  })
}

function starSteps(pattern: string, start: number, end: number, glob: boolean): { steps: Step[]; end: number } {
  if (!glob) return { steps: [ANYTHING], end }
  const opensSegment = end - start > 1 && (start === 0 || pattern[start - 1] === '/')
  if (opensSegment && pattern[end] === '/') return { steps: ANY_FOLDERS, end: end + 1 }
  if (opensSegment && (end === pattern.length || pattern.startsWith('\\/', end))) return { steps: [ANYTHING], end }
  return { steps: [{ kind: 'many', bytes: ANY_BUT_SLASH }], end }
}

export function compileWildcard(pattern: string, rules: WildcardRules): Wildcard {
  const steps: Step[] = []
  const starRuns: number[] = []
  for (let at = 0; at < pattern.length;) {
    const character = pattern[at]!
    if (character === '*') {
      let end = at
      while (pattern[end] === '*') end++
      starRuns.push(end - at)
      const stars = starSteps(pattern, at, end, rules.glob)
      steps.push(...stars.steps)
      at = stars.end
    } else if (character === '[') {
      const bracket = parseBracket(pattern, at, rules)
      if ('flaw' in bracket) return { steps, starRuns, flaw: bracket.flaw }
      steps.push({ kind: 'one', bytes: bracket.bytes })
      at = bracket.end
    } else if (character === '\\') {
      if (at + 1 === pattern.length) return { steps, starRuns, flaw: 'it ends with a backslash that escapes nothing' }
      steps.push({ kind: 'one', bytes: bytesEqualTo(pattern.charCodeAt(at + 1), rules.icase) })
      at += 2
    } else {
      if (character === '?') steps.push({ kind: 'one', bytes: rules.glob ? ANY_BUT_SLASH : ANY_BYTE })
      else steps.push(...literalSteps(character, rules.icase))
      at++
    }
  }
  return { steps, starRuns, flaw: null }
}

/** Git cuts the literal head off before it reads wildcards, so the `**` in `a**` counts as leading. */
export function wildcardOf(element: Element): Wildcard {
  return compileWildcard(element.pattern.slice(element.headLength), element)
}

import { SLASH, byteSet, lowerByte, upperByte, type ByteSet } from './byte-set'

// Git's own tables, not the C library's: `space` has no vertical tab or form feed.
const POSIX_CLASSES = new Map([
  ['alnum', /[0-9A-Za-z]/],
  ['alpha', /[A-Za-z]/],
  ['blank', /[ \t]/],
  ['cntrl', /[\0-\x1f\x7f]/],
  ['digit', /[0-9]/],
  ['graph', /[!-~]/],
  ['lower', /[a-z]/],
  ['print', /[ -~]/],
  ['punct', /[!-/:-@[-`{-~]/],
  ['space', /[ \t\n\r]/],
  ['upper', /[A-Z]/],
  ['xdigit', /[0-9A-Fa-f]/],
])

export interface WildcardRules {
  /** Wildcards stop at a slash. */
  glob: boolean
  icase: boolean
}

type Bracket = { bytes: ByteSet; end: number } | { flaw: string }

type Member = (byte: number) => boolean

function readByte(pattern: string, at: number): { byte: number; end: number } {
  const position = pattern[at] === '\\' ? at + 1 : at
  return { byte: pattern.charCodeAt(position), end: position + 1 }
}

function className(pattern: string, at: number): string | null {
  if (!pattern.startsWith('[:', at)) return null
  const close = pattern.indexOf(']', at + 2)
  return close > at + 2 && pattern[close - 1] === ':' ? pattern.slice(at + 2, close - 1) : null
}

/** Reads the bracket expression that opens at `start`. */
export function parseBracket(pattern: string, start: number, { glob, icase }: WildcardRules): Bracket {
  const negated = pattern[start + 1] === '!' || pattern[start + 1] === '^'
  const first = start + (negated ? 2 : 1)
  // With icase, Git's ranges and classes match both cases, but a single listed byte is compared as written with the
  // path's lower-cased byte.
  const inEitherCase = (member: Member): Member => (icase ? (byte) => member(byte) || member(upperByte(byte)) : member)
  const members: Member[] = []

  let at = first
  while (at === first || pattern[at] !== ']') {
    if (at >= pattern.length) return { flaw: "its '[' is never closed" }
    const name = className(pattern, at)
    if (name !== null) {
      const posixClass = POSIX_CLASSES.get(name)
      if (!posixClass) return { flaw: `[:${name}:] is not a character class` }
      members.push(inEitherCase((byte) => posixClass.test(String.fromCharCode(byte))))
      at += name.length + 4
      continue
    }
    const low = readByte(pattern, at)
    members.push((byte) => byte === low.byte)
    at = low.end
    if (pattern[at] === '-' && pattern[at + 1] !== ']') {
      const high = readByte(pattern, at + 1)
      members.push(inEitherCase((byte) => byte >= low.byte && byte <= high.byte))
      at = high.end
    }
  }

  const isListed = (byte: number) => members.some((member) => member(icase ? lowerByte(byte) : byte))
  return { bytes: byteSet((byte) => isListed(byte) !== negated && !(glob && byte === SLASH)), end: at + 1 }
}

// Bash's wildcards within one name. Unlike Git's they match whole characters, and an unclosed [ is a plain bracket.
import { unquote } from './shell-words'
import { countDown, type Token } from './trace'

const CLASSES = new Map([
  ['alnum', /[\p{L}\d]/u],
  ['alpha', /\p{L}/u],
  ['ascii', /[\0-\x7f]/],
  ['blank', /[ \t]/],
  ['cntrl', /\p{Cc}/u],
  ['digit', /\d/],
  ['graph', /[^\p{Cc}\s]/u],
  ['lower', /\p{Ll}/u],
  ['print', /\P{Cc}/u],
  ['punct', /[\p{P}\p{S}]/u],
  ['space', /\s/],
  ['upper', /\p{Lu}/u],
  ['word', /[\p{L}\d_]/u],
  ['xdigit', /[\dA-Fa-f]/],
])

const PIECE = /\*+|\[[!^]?(?<=[!^]|\[(?![!^]))(?<members>(?:\[:\w*:\]|[^])(?:\[:\w*:\]|(?!\[:\w*:\])[^\]])*)\]|[^]/gu
const MEMBER = /\[:(?<name>\w*):\]|(?<low>[^])(?:-(?<high>[^]))?/gu

const codeOf = (character: string) => unquote(character).codePointAt(0)!

function bracketTest(members: string, isNegated: boolean): (character: string) => boolean {
  const tests = [...members.matchAll(MEMBER)].map(({ groups }) => {
    const { name, low = '', high = low } = groups!
    if (name !== undefined) return (character: string) => CLASSES.get(name)?.test(character) ?? false
    return (character: string) => codeOf(character) >= codeOf(low) && codeOf(character) <= codeOf(high)
  })
  return (character) => tests.some((test) => test(character)) !== isNegated
}

function oneCharacter(wildcard: string | null, test: (character: string) => boolean): Token {
  const ends = (name: string, from: number) => {
    const character = from < name.length && String.fromCodePoint(name.codePointAt(from)!)
    return character && test(character) ? [from + character.length] : []
  }
  return { wildcard, ends }
}

const splitsCharacter = (name: string, at: number) => at > 0 && name.codePointAt(at - 1)! > 0xffff

export function shellTokens(segment: string): Token[] {
  return [...segment.matchAll(PIECE)].map(({ 0: piece, groups }): Token => {
    const { members } = groups!
    if (members !== undefined) return oneCharacter(unquote(piece), bracketTest(members, '!^'.includes(piece[1]!)))
    if (piece === '?') return oneCharacter(piece, () => true)
    const plain = unquote(piece)
    if (!piece.startsWith('*')) return oneCharacter(null, (character) => character === plain)
    return {
      wildcard: piece,
      ends: (name, from) => countDown(name.length, from).filter((end) => !splitsCharacter(name, end)),
    }
  })
}

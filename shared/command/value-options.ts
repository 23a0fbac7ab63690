// The options that take a value, by command, in the notation of find-options.ts. An entry hides the word after it from
// those who look for options and operands, so it has to be true of every Git that has the option. A test asks Git.
import { lookUp } from '../util/look-up'
import { findOptions, takesNextWord, type FoundOption } from './find-options'
import type { Invocation } from './invocation'

type Words = Pick<Invocation, 'name' | 'args'>

const PATHS = 'pathspec-from-file='
const PATCH = `${PATHS} U= unified= inter-hunk-context=`
const STRATEGY = 's= strategy= X= strategy-option= S?'
const FETCHING = `o= server-option= upload-pack= depth= deepen= shallow-since= shallow-exclude= refmap= negotiation-tip=
  negotiation-restrict= negotiation-include= recurse-submodules?`

export const VALUE_OPTIONS: Record<string, string> = {
  add: `${PATCH} chmod=`,
  stage: `${PATCH} chmod=`,
  am: 'C= p= S?',
  checkout: `${PATCH} b= B= t? orphan= conflict=`,
  clean: 'e= exclude=',
  commit: `${PATCH} m= message= F= file= c= reedit-message= C= reuse-message= t= template= author= date= fixup= squash=
    trailer= cleanup= S? u?`,
  config: 'f= t=',
  fetch: `${FETCHING} j= jobs= filter= submodule-prefix= recurse-submodules-default=`,
  grep: 'e= f= A= after-context= B= before-context= C= context= m= max-count= max-depth= threads=',
  'ls-files': 'x= exclude= X= exclude-from= with-tree= format=',
  'ls-remote': 'o= server-option= upload-pack= exec= sort=',
  merge: `${STRATEGY} m= F=`,
  pull: `${FETCHING} ${STRATEGY} cleanup= j? r?`,
  push: 'o= push-option= repo= receive-pack= exec= recurse-submodules=',
  rebase: `${STRATEGY} C= r?`,
  reset: PATCH,
  restore: `${PATCH} s= source= conflict=`,
  rm: PATHS,
  stash: `${PATCH} m= message=`,
}

const OF_DIFFS = 'G= I= O= S='
const OF_COMMITS = `${OF_DIFFS} L= grep= author= committer= exclude= glob= since= until= after= before= max-count= skip= date=`

/** Git reads these partly by hand, so it cannot be asked about them, and may act on an option before it rejects a word. */
const READ_BY_HAND: [command: RegExp, options: string][] = [
  [/^(log|show|whatchanged|rev-list|reflog|stash list)$/, `${OF_COMMITS} n=`],
  [/^(shortlog|format-patch)$/, OF_COMMITS],
  [/^(blame|annotate)$/, `${OF_COMMITS} ignore-rev= ignore-revs-file= contents=`],
  [/^(diff(-files|-index|-tree)?|stash show)$/, OF_DIFFS],
]

const readByHand = ({ name, args }: Words) =>
  READ_BY_HAND.find(([command]) => command.test(name) || command.test(`${name} ${args[0]}`))?.[1]

/**
 * Whatever Git might read as one of the `wanted` options of this command. See `findOptions`. It must miss none, so it
 * trusts only the entries that Git can confirm.
 */
export const optionsOf = (words: Words, wanted: string): FoundOption[] =>
  findOptions(words.args, wanted, readByHand(words) ? '' : lookUp(VALUE_OPTIONS, words.name))

export interface SortedWords {
  /** Before any `--`. The value of an option that is not listed here is among them. */
  operands: string[]
  /** The values that are words of their own. */
  values: string[]
  /** Null if there is no `--`. */
  afterSeparator: string[] | null
}

/** Tells a command's operands from its options and their values, from left to right as Git does. */
export function sortWords(words: Words): SortedWords {
  const { name, args } = words
  const list = readByHand(words) ?? lookUp(VALUE_OPTIONS, name) ?? ''
  const [operands, values]: [string[], string[]] = [[], []]
  for (let at = 0; at < args.length; at++) {
    const word = args[at]!
    if (word === '--') return { operands, values, afterSeparator: args.slice(at + 1) }
    if (!/^-./s.test(word)) operands.push(word)
    else if (takesNextWord(word, list) && ++at < args.length) values.push(args[at]!)
  }
  return { operands, values, afterSeparator: null }
}

/** The operands on both sides of any `--`. */
export function operandsOf(words: Words): string[] {
  const { operands, afterSeparator } = sortWords(words)
  return [...operands, ...(afterSeparator ?? [])]
}

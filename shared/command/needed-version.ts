// Finds what a command needs that the installed Git lacks. Git itself would only print its usage, or misread the word.
import { formatVersion, isBefore, type GitVersion } from '../util/git-version'
import type { Problem } from '../util/problem'
import { ADDED_COMMANDS, ADDED_GLOBALS, additionsIn, additionsTo, type Addition } from './additions'
import { readInvocation, type Invocation } from './invocation'
import { sortWords } from './value-options'

/** The options as `--name` or `--name=value`. A value is never taken for an option. */
function optionsIn(invocation: Invocation): string[] {
  const { args } = invocation
  const { values, afterSeparator } = sortWords(invocation)
  const words = afterSeparator ? args.slice(0, -afterSeparator.length - 1) : args
  const isValue = (at: number) => values.includes(words[at]!) || /^(-m|--message)$/.test(words[at - 1] ?? '')
  return words.flatMap((word, at) => {
    if (!word.startsWith('-') || isValue(at)) return []
    return word.startsWith('--') && at + 1 < words.length && values.includes(words[at + 1]!)
      ? `${word}=${words[at + 1]}`
      : word
  })
}

/** How the option was typed, if it is the one that `word` lists. */
function asTyped(option: string, word: string): string | null {
  if (word.includes('=')) return option.startsWith(word) ? word : null
  const name = option.startsWith('--') ? option.split('=')[0]! : option.replace(/\d+$/, '')
  return name === word || name === word.replace(/^--/, '--no-') ? name : null
}

function usedBy(invocation: Invocation): Addition[] {
  const { name, args, globals } = invocation
  const [first = ''] = args
  const subcommand = name === 'stash' && first.startsWith('-') ? 'push' : first
  const options = optionsIn(invocation)
  const inOptions = (command: string) =>
    additionsTo(command).flatMap(({ word, minor }) =>
      options.flatMap((option) => asTyped(option, word) ?? []).map((typed) => ({ word: `${command} ${typed}`, minor })),
    )
  return [
    ...additionsIn(ADDED_GLOBALS).filter(({ word }) => globals.some(({ flag }) => flag === word)),
    ...additionsTo(name)
      .filter(({ word }) => word === first && !word.startsWith('-'))
      .map(({ minor }) => ({ word: `${name} ${first}`, minor })),
    ...inOptions(name),
    ...inOptions(`${name} ${subcommand}`),
  ]
}

/** Names the newest, since that version has the others too. */
function problemWith(used: Addition[], installed: GitVersion): Problem | null {
  const [newest] = used.toSorted((a, b) => b.minor - a.minor)
  if (!newest || !isBefore(installed, 2, newest.minor)) return null
  return {
    message: `git ${newest.word} needs Git 2.${newest.minor} or later, and this is ${formatVersion(installed)}.`,
    nextStep: 'Update Git, and start Pathlight again.',
  }
}

const addedCommand = (name: string) => additionsIn(ADDED_COMMANDS).filter(({ word }) => word === name)

/**
 * Null unless an option or a subcommand is too new. A name that this Git lacks is passed over, since it can be an alias
 * or a program of the user's.
 */
export function lackedOption(argv: readonly string[], installed: GitVersion): Problem | null {
  const invocation = readInvocation(argv)
  return problemWith(addedCommand(invocation.name), installed) ? null : problemWith(usedBy(invocation), installed)
}

/** For a command that Git does not know. Null unless a later version has it. */
export function lackedCommand(argv: readonly string[], installed: GitVersion): Problem | null {
  const invocation = readInvocation(argv)
  const added = addedCommand(invocation.name)
  return added.length > 0 ? problemWith([...added, ...usedBy(invocation)], installed) : null
}

import type { Options } from '../../shared/model/action'
import { hasInvisibles, toBytes, toText } from '../../shared/util/bytes'
import type { GitCommand } from '../../shared/command/command'
import { spellOptions } from '../../shared/command/options'
import { relativeTo, withoutTrailingSlash } from '../../shared/util/paths'
import { listFileLine } from '../../shared/pathspec/list-file'
import type { Picked } from './picked'
import type { Request, Verb } from './verb'

// Well inside the 8,191 characters that a Windows command line holds, and about what a person would read.
const MAX_ARGUMENTS = 50
const MAX_ARGUMENT_CHARACTERS = 4000

const fitsCommandLine = (words: readonly string[]): boolean =>
  words.length <= MAX_ARGUMENTS && words.join(' ').length <= MAX_ARGUMENT_CHARACTERS

/** "git", with the options that go before the verb. */
export function gitPrefix({ place, action }: Pick<Request, 'place' | 'action'>, picked?: Picked | null): string[] {
  const elsewhere = action.folder === undefined ? '.' : withoutTrailingSlash(relativeTo(place.folder, action.folder))
  const modes = picked?.pathspec.context.modes ?? []
  return ['git', ...(elsewhere === '.' ? [] : ['-C', toText(elsewhere)]), ...modes.map((mode) => `--${mode}-pathspecs`)]
}

type Spellable = Pick<Verb, 'options' | 'argumentsOnly'> & { name: string }

interface Spelling {
  options?: Options
  operand?: string
  operands?: string[]
  picked?: Picked | null
}

/**
 * Builds the action's command line. `spelling` replaces any part of it. A long or unprintable selection goes through
 * standard input.
 */
export function spell(
  verb: Spellable,
  request: Pick<Request, 'place' | 'action'>,
  spelling: Spelling = {},
): GitCommand {
  const { options = request.action.options, operands = request.action.operands ?? [], operand, picked } = spelling
  const argv = [
    ...gitPrefix(request, picked),
    ...verb.name.split(' '),
    ...spellOptions(verb.options, options),
    ...(operand === undefined ? [] : [operand]),
    ...operands,
  ]
  const words = picked?.elements.map(({ text }) => text) ?? []
  if (words.length === 0) return { argv }
  return verb.argumentsOnly ? { argv: [...argv, '--', ...words] } : withPathspec(argv, words, picked?.needsList)
}

export function withPathspec(argv: string[], words: string[], needsList = false): GitCommand {
  if (fitsCommandLine(words) && !words.some(hasInvisibles) && !needsList) return { argv: [...argv, '--', ...words] }
  return { argv: [...argv, '--pathspec-from-file=-'], inputLines: words.map((word) => listFileLine(toBytes(word))) }
}

/** The command with a `-c` for each of the settings. */
export function withSettings({ argv, ...rest }: GitCommand, ...settings: string[]): GitCommand {
  const at = argv[1] === '-C' ? 3 : 1
  return { ...rest, argv: argv.toSpliced(at, 0, ...settings.flatMap((setting) => ['-c', setting])) }
}

import type { Action, Envelope } from '../../../shared/model/action'
import { asBytes, toBytes, toText, visible, type Bytes } from '../../../shared/util/bytes'
import {
  OptionError,
  collectOptions,
  parseArguments,
  UnsupportedOptionError,
  type Arguments,
  type OptionTable,
  type OptionSpec,
} from '../../../shared/command/options'
import { withoutTrailingSlash } from '../../../shared/util/paths'
import { parseListFile } from '../../../shared/pathspec/list-file'
import { resolvePath } from '../../../shared/pathspec/normalize'
import { GLOBAL_MODES, type GlobalMode } from '../../../shared/pathspec/parse'
import type { RepositoryState } from '../../state/state'
import { Refused, cannotPredict, gitRefuses, onlyReads, refuseOption } from '../refusal'
import type { Place, Verb, PlanContext, VerbDefinition } from '../verb'
import { checkPayload } from '../find-verb'

/** Reads a file that the command names, relative to `folder`, or standard input for `-`. */
type InputReader = (name: string, folder: Bytes) => Promise<Bytes>

const LIST_OPTIONS: OptionSpec[] = [{ name: 'pathspec-from-file', value: 'file' }, { name: 'pathspec-file-nul' }]
export const WITHOUT_EFFECT = ['--no-pager', '-P', '--paginate', '-p', '--no-optional-locks', '--no-advice']
const DRY_RUN_FLAGS = ['-n', '--dry-run']
const COSMETIC_SETTING = /^(color\.|advice\.|pager\.|core\.(quotepath|pager)(=|$)|core\.editor=(true|:)$)/i
const READ_ONLY_COMMAND =
  /^(status|log|show|diff|blame|shortlog|grep|ls-files|stash (list|show)|worktree list|submodule status)( |$)/

async function changeFolder(state: RepositoryState, place: Place, from: Bytes, word: string): Promise<Bytes> {
  const resolved = resolvePath(toBytes(word), from, place.roots)
  if (!resolved) throw cannotPredict('a command in another repository', 'Open that repository first.')
  const path = withoutTrailingSlash(resolved.path)
  if (path === '') return path
  const [folder] = await state.inspect([path])
  if (folder?.kind !== 'folder') throw gitRefuses(`cannot change to '${visible(word)}': no such folder`)
  const segments = path.split('/')
  const gitLinks = await state.inspect(segments.map((_, at) => asBytes(`${segments.slice(0, at + 1).join('/')}/.git`)))
  if (gitLinks.some(Boolean) || segments.includes('.git')) {
    throw cannotPredict('a command in another repository', 'Open that repository first.')
  }
  return asBytes(`${path}/`)
}

async function readGlobals(state: RepositoryState, place: Place, words: string[]) {
  let folder = place.folder
  let modes: GlobalMode[] = []
  let sequenceEditor: string | undefined
  while (words[0]?.startsWith('-')) {
    const word = words.shift()!
    const mode = GLOBAL_MODES.find((mode) => word === `--${mode}-pathspecs`)
    if (mode) modes = [...new Set([...modes, mode])]
    else if (word === '--no-literal-pathspecs') modes = modes.filter((mode) => mode !== 'literal')
    else if (word === '-C') folder = await changeFolder(state, place, folder, words.shift() ?? '')
    else if (word === '-c' && COSMETIC_SETTING.test(words[0] ?? '')) words.shift()
    else if (word === '-c' && /^sequence\.editor=/i.test(words[0] ?? ''))
      sequenceEditor = words.shift()!.replace(/^[^=]*=/, '')
    else if (!WITHOUT_EFFECT.includes(word)) {
      throw cannotPredict(`the effect of ${visible(word === '-c' ? `-c ${words[0] ?? ''}` : word)}`)
    }
  }
  return { folder, modes, sequenceEditor }
}

/** Expands an alias (`stage` to `add`) or a default subcommand (`stash` to `stash push`), in place. */
function expandName(verbs: readonly Verb[], words: string[]): void {
  const [first, second = '-'] = words
  const expanded = verbs.find(
    ({ name, alias, isDefaultSubcommand }) =>
      (alias !== undefined && alias === first) ||
      (isDefaultSubcommand && name.startsWith(`${first} `) && second.startsWith('-')),
  )
  if (expanded) words.splice(0, 1, ...expanded.name.split(' '))
}

function shiftVerb(verbs: readonly Verb[], words: string[]): Verb {
  const typable = verbs.filter(({ typable }) => typable !== false)
  expandName(typable, words)
  const matching = typable.filter(({ name }) => name.split(' ').every((word, at) => word === words[at]))
  const verb = matching.sort((a, b) => b.name.length - a.name.length)[0]
  if (!verb) {
    if (words.length === 0) throw new Refused('incomplete', 'Type a Git command, such as git add.')
    const typed = visible(words.slice(0, typable.some(({ name }) => name.startsWith(`${words[0]} `)) ? 2 : 1).join(' '))
    if (READ_ONLY_COMMAND.test(words.join(' '))) throw onlyReads(typed)
    const known = new Set(typable.map(({ name }) => name.split(' ')[0]))
    throw cannotPredict(`git ${typed}`, `It knows ${[...known].sort().join(', ')}.`)
  }
  words.splice(0, verb.name.split(' ').length)
  return verb
}

export function optionTableOf({ options, unsupported, argumentsOnly, takesOperands }: VerbDefinition): OptionTable {
  return { options: [...options, ...(argumentsOnly || takesOperands ? [] : LIST_OPTIONS)], unsupported }
}

function readArguments(verb: Verb, words: string[]): Arguments {
  try {
    return parseArguments(optionTableOf(verb), words)
  } catch (error) {
    if (error instanceof UnsupportedOptionError && DRY_RUN_FLAGS.includes(error.flag)) {
      throw new Refused('unpredictable', `The preview is a dry run already, so leave out ${error.flag}.`)
    }
    throw error instanceof OptionError ? refuseOption(verb.name, error) : error
  }
}

/** Turns the words of a Git command, starting with "git", into an Action. Throws `Refused` if that is not possible. */
export async function parseCommand(
  { state, place, verbs }: PlanContext,
  argv: readonly string[],
  read: InputReader,
): Promise<Action> {
  if (argv[0] !== 'git') throw new Refused('invalid', 'A command starts with git.')
  const words = argv.slice(1)
  const { folder, modes, sequenceEditor } = await readGlobals(state, place, words)
  const verb = shiftVerb(verbs, words)
  let typed = readArguments(verb, words)
  const { 'pathspec-from-file': listFile, 'pathspec-file-nul': nul, ...options } = collectOptions(typed.given)
  const readInput = (name: string) => read(name, folder)

  if (typeof listFile === 'string') {
    const maxOperands = verb.operand && typed.separatorAt !== 0 ? 1 : 0
    if (typed.operands.length > maxOperands) {
      throw gitRefuses("'--pathspec-from-file' and pathspec arguments cannot be used together")
    }
    const listed = parseListFile(await readInput(listFile), { nulSeparated: nul === true }).map(toText)
    // To Git an empty list means no paths, which for several verbs means everything.
    if (listed.length === 0) throw new Refused('incomplete', `The list ${visible(listFile)} holds no paths.`)
    typed = { ...typed, operands: [...typed.operands, ...listed], separatorAt: typed.operands.length }
  } else if (nul) throw gitRefuses("the option '--pathspec-file-nul' requires '--pathspec-from-file'")

  const action: Envelope = {
    verb: verb.name,
    options,
    selection: { kind: 'pattern', elements: verb.takesOperands ? [] : typed.operands, modes },
    ...(verb.takesOperands && { operands: typed.operands }),
    ...(folder !== place.folder && { folder }),
  }
  checkPayload(verb, action)
  return (await verb.parse?.(action, typed, { state, folder, roots: place.roots, sequenceEditor, readInput })) ?? action
}

// Turns a command into the action of the verb that has its name.
import type { Action, Envelope } from '../../../shared/model/action'
import { toText, visible, type Bytes } from '../../../shared/util/bytes'
import { readInvocation, settingsIn, type Invocation } from '../../../shared/command/invocation'
import {
  MissingValueError,
  OptionError,
  collectOptions,
  parseArguments,
  type Arguments,
  type OptionTable,
  type OptionSpec,
} from '../../../shared/command/options'
import { parseListFile } from '../../../shared/pathspec/list-file'
import { GLOBAL_MODES, type GlobalMode } from '../../../shared/pathspec/parse'
import { Refused, cannotPredict, gitRefuses } from '../refusal'
import type { Verb, PlanContext, VerbDefinition } from '../verb'
import { checkPayload } from '../find-verb'
import { folderOfCommand } from './folder'

/** Reads a file that the command names, relative to `folder`, or standard input for `-`. */
type InputReader = (name: string, folder: Bytes) => Promise<Bytes>

const LIST_OPTIONS: OptionSpec[] = [{ name: 'pathspec-from-file', value: 'file' }, { name: 'pathspec-file-nul' }]
export const WITHOUT_EFFECT = ['--no-pager', '-P', '--paginate', '-p', '--no-optional-locks', '--no-advice']
const COSMETIC_SETTING = /^(color\.|advice\.|pager\.|core\.(quotepath|pager)$)/

export const isNoEditor = (value: string | null): boolean => value === 'true' || value === ':'

export function pathspecModesOf({ globals }: Invocation): GlobalMode[] {
  const modes = new Set<GlobalMode>()
  for (const { flag } of globals) {
    const mode = GLOBAL_MODES.find((mode) => flag === `--${mode}-pathspecs`)
    if (mode) modes.add(mode)
    else if (flag === '--no-literal-pathspecs') modes.delete('literal')
  }
  return [...modes]
}

/** A verb's action has room for few of the global options. */
function readGlobals(invocation: Invocation) {
  const isKept = (flag: string) => /^(-[Cc]|--((no-)?literal|(no)?glob|icase)-pathspecs)$/.test(flag)
  const other = invocation.globals.find(({ flag }) => !isKept(flag) && !WITHOUT_EFFECT.includes(flag))
  if (other) throw cannotPredict(`the effect of ${visible(other.flag)}`)
  let [sequenceEditor, skipsEditor]: [string | undefined, boolean] = [undefined, false]
  for (const { key, value } of settingsIn(invocation)) {
    if (key === 'sequence.editor' && value !== null) sequenceEditor = value
    else if (key === 'core.editor' && isNoEditor(value)) skipsEditor = true
    else if (!COSMETIC_SETTING.test(key)) throw cannotPredict(`the effect of -c ${visible(key)}`)
  }
  return { modes: pathspecModesOf(invocation), sequenceEditor, skipsEditor }
}

/** Expands a second name (`stage` to `add`) or a default subcommand (`stash` to `stash push`), in place. */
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
  if (!verb) throw cannotPredict(visible(['git', ...words.slice(0, 2)].join(' ')))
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
    if (error instanceof MissingValueError) throw gitRefuses(visible(error.message))
    // The verb's table may lack an option that the installed Git has.
    throw error instanceof OptionError ? cannotPredict(`git ${verb.name} (${visible(error.message)})`) : error
  }
}

/** `argv` starts with "git". Throws `Declined` if no verb can stand for it, and `Refused` if it is wrong. */
export async function parseCommand(
  context: PlanContext,
  argv: readonly string[],
  read: InputReader,
  isAttended: boolean,
): Promise<Action> {
  const { state, place, verbs } = context
  const invocation = readInvocation(argv)
  const { modes, ...editors } = readGlobals(invocation)
  const folder = await folderOfCommand(context, invocation)
  if (folder === null) throw cannotPredict('a command in another repository', 'Open that repository first.')
  const words = [invocation.name, ...invocation.args]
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
  return (
    (await verb.parse?.(action, typed, { state, folder, roots: place.roots, ...editors, isAttended, readInput })) ??
    action
  )
}

// The window's own ways to choose, for the commands that would ask on a terminal.
import { readKnown, type KnownArguments } from '../../../shared/command/find-options'
import { settingsIn, type Invocation } from '../../../shared/command/invocation'
import { OptionError, collectOptions, parseArguments } from '../../../shared/command/options'
import { actionOf, type Options, type Selection } from '../../../shared/model/action'
import type { Picker } from '../../../shared/model/plan'
import { toText, type Bytes } from '../../../shared/util/bytes'
import { lookUp } from '../../../shared/util/look-up'
import { optionTableOf, pathspecModesOf } from '../../plan/parse/command'
import type { RepositoryState } from '../../state/state'
import { rebase } from '../rewrite/verbs/rebase'
import type { Classified } from './classify'

const COMMON = 'p patch q quiet v verbose U= unified='

/** The options that the picker can stand for. With any other, the command runs as it was typed. */
const OPTIONS: Record<string, string> = {
  add: `${COMMON} i interactive u update A all`,
  stage: `${COMMON} i interactive u update A all`,
  checkout: COMMON,
  clean: 'i interactive d f force x X q quiet',
  commit: `${COMMON} interactive amend m= message=`,
  reset: COMMON,
  restore: `${COMMON} S staged W worktree s= source=`,
  stash: `${COMMON} m= message= k keep-index no-keep-index`,
}

function fromRoot(word: string, folder: Bytes): string {
  const [, magic = '', path = ''] = /^(:\([^)]*\)|:[!^/]*:?)?(.*)$/s.exec(word)!
  return /\/|\btop\b/.test(magic) || path.startsWith('/') ? word : magic + toText(folder) + path
}

/** The editor turns each `--exec` into lines of its list, so the rebase verb itself need not take that option. */
const REBASE_WITH_EXEC = {
  ...rebase,
  options: [...rebase.options, { name: 'exec', short: 'x', value: 'command' }],
  unsupported: rebase.unsupported?.filter((name) => name !== 'exec' && name !== 'x'),
}

function pickRebase(invocation: Invocation): Picker | null {
  // The editor's action could not pass them on.
  if (settingsIn(invocation).length > 0) return null
  try {
    const { given, operands } = parseArguments(optionTableOf(REBASE_WITH_EXEC), invocation.args)
    const commands = given.filter(({ spec }) => spec.name === 'exec').map(({ value }) => String(value))
    const options: Options = { ...collectOptions(given), ...(commands.length > 0 && { exec: commands.join('\n') }) }
    if (!options.interactive || commands.some((command) => command.includes('\n'))) return null
    return { kind: 'rebase', action: actionOf('rebase', options, ...operands) }
  } catch (error) {
    if (error instanceof OptionError) return null
    throw error
  }
}

const valueOf = ({ options }: KnownArguments, names: string[]) =>
  options.findLast(({ name }) => names.includes(name))?.value

/** Null if the window has nothing that does what the command would. */
export async function pickerFor(state: RepositoryState, { invocation, folder }: Classified): Promise<Picker | null> {
  const { name, args } = invocation
  if (name === 'rebase') return pickRebase(invocation)
  const saves = name === 'stash' && args[0] === 'save'
  const known = readKnown(
    name === 'stash' && /^(push|save)$/.test(args[0]!) ? args.slice(1) : args,
    lookUp(OPTIONS, name) ?? '',
  )
  if (!known || known.options.length === 0 || folder === null) return null

  const [first] = known.operands
  const mayNameRevision = /^(checkout|reset)$/.test(name) && first !== undefined && known.separatorAt !== 0
  const revision = mayNameRevision && (await state.resolveTree(first)) ? first : valueOf(known, ['s', 'source'])
  const words = saves ? [] : known.operands.slice(mayNameRevision && revision ? 1 : 0)
  const elements = words.map((word) => fromRoot(word, folder))
  const selection: Selection = { kind: 'pattern', elements, modes: pathspecModesOf(invocation) }
  const message = saves ? known.operands.join(' ') : valueOf(known, ['m', 'message'])
  const unstages = known.options.findLast(({ name }) => /^k$|keep-index$/.test(name))?.name === 'no-keep-index'
  const lines = (purpose: (Picker & { kind: 'lines' })['purpose'], source?: string): Picker => ({
    kind: 'lines',
    purpose,
    source,
    message,
    ...(known.has('amend') && { options: { amend: true } }),
    ...(unstages && { options: { 'no-keep-index': true } }),
    selection,
  })

  if (name === 'clean') {
    const options = Object.fromEntries(['d', 'x', 'X'].filter(known.has).map((letter) => [letter, true]))
    return { kind: 'files', verb: 'clean', options: { ...options, force: true }, selection }
  }
  if (name === 'stash' || name === 'commit') return lines(name)
  if (name === 'add' || name === 'stage')
    return known.has('p patch') ? lines('stage') : { kind: 'files', verb: 'add', options: {}, selection }
  if (name === 'reset' || (known.has('S staged') && !known.has('W worktree')))
    return revision === undefined || revision === 'HEAD' ? lines('unstage') : lines('restore-staged', revision)
  const source = revision ?? (known.has('S staged') ? 'HEAD' : undefined)
  if (source === undefined) return lines('discard')
  return lines(name === 'checkout' || known.has('S staged') ? 'restore-both' : 'restore', source)
}

// The window's own ways to choose, for the commands that would ask on a terminal.
import { readKnown, type KnownArguments } from '../../../shared/command/find-options'
import { OptionError, collectOptions, parseArguments } from '../../../shared/command/options'
import { actionOf, type Selection } from '../../../shared/model/action'
import type { Picker } from '../../../shared/model/plan'
import { toText, type Bytes } from '../../../shared/util/bytes'
import { lookUp } from '../../../shared/util/look-up'
import type { Config } from '../../formats/config/config'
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

function pickRebase(args: string[], config: Config): Picker | null {
  try {
    const { given, operands } = parseArguments(optionTableOf(rebase), args)
    const options = collectOptions(given)
    const isOn = (option: string, key: string) => options[option] ?? config.flag(key)
    // The editor has no rows for merges and refs, so Git's own list is edited as text.
    if (isOn('rebase-merges', 'rebase.rebasemerges') || isOn('update-refs', 'rebase.updaterefs')) return null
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
  if (name === 'rebase') return pickRebase(args, await state.config())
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

import { actionOf, type Action } from '../../../../shared/model/action'
import { visible } from '../../../../shared/util/bytes'
import { OptionError, collectOptions, parseArguments, type OptionTable } from '../../../../shared/command/options'
import { cannotPredict, gitRefuses } from '../../../plan/refusal'
import { QUIET } from '../../../plan/common-options'
import { TRANSFER_OPTIONS } from '../options'

const clone: OptionTable = {
  options: [
    { name: 'branch', short: 'b', value: 'name' },
    { name: 'depth', value: 'commits' },
    { name: 'shallow-since', value: 'date' },
    { name: 'filter', value: 'filter' },
    { name: 'recurse-submodules', value: 'pathspec', valueIsOptional: true },
    { name: 'recursive' },
    { name: 'shallow-submodules' },
    { name: 'single-branch', negatable: true },
    { name: 'origin', short: 'o', value: 'name' },
    { name: 'no-tags' },
    { name: 'no-checkout', short: 'n' },
    { name: 'no-hardlinks' },
    { name: 'sparse' },
    { name: 'bare' },
    { name: 'jobs', short: 'j', value: 'count' },
    ...TRANSFER_OPTIONS,
  ],
  // prettier-ignore
  unsupported: [
    'mirror', 'local', 'l', 'shared', 's', 'template', 'reference', 'reference-if-able', 'dissociate', 'upload-pack',
    'u', 'shallow-exclude', 'separate-git-dir', 'config', 'c', 'server-option', 'reject-shallow', 'remote-submodules',
    'also-filter-submodules', 'bundle-uri', 'ref-format', 'revision',
  ],
}

const init: OptionTable = {
  options: [
    { name: 'initial-branch', short: 'b', preferShort: true, value: 'name' },
    { name: 'object-format', value: 'hash', choices: ['sha1', 'sha256'] },
    { name: 'bare' },
    QUIET,
  ],
  unsupported: ['template', 'separate-git-dir', 'shared', 'ref-format'],
}

/** The commands that make a repository, and so need none. */
export const SETUP_VERBS = new Map([
  ['clone', clone],
  ['init', init],
])

export interface SetupCommand {
  verb: string
  words: string[]
  /** Those that `-C` names, in order. */
  folders: string[]
}

/** Null unless the command is `git init` or `git clone`. */
export function findSetup(argv: readonly string[]): SetupCommand | null {
  const words = argv.slice(1)
  const folders: string[] = []
  while (words[0] === '-C' && words.length > 1) folders.push(words.splice(0, 2)[1]!)
  const verb = words.shift() ?? ''
  return argv[0] === 'git' && SETUP_VERBS.has(verb) ? { verb, words, folders } : null
}

export function parseSetup({ verb, words }: SetupCommand): Action {
  try {
    const { given, operands } = parseArguments(SETUP_VERBS.get(verb)!, words)
    // Git adds these up, where an action keeps only the last.
    for (const name of ['filter', 'recurse-submodules']) {
      if (given.filter(({ spec }) => spec.name === name).length > 1) throw cannotPredict(`a repeated --${name}`)
    }
    return actionOf(verb, collectOptions(given), ...operands)
  } catch (error) {
    if (!(error instanceof OptionError)) throw error
    throw error.unsupported ? cannotPredict(`git ${verb} ${error.message}`) : gitRefuses(visible(error.message))
  }
}

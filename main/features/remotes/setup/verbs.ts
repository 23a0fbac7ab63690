import { actionOf, type Action, type VerbName } from '../../../../shared/model/action'
import { OptionError, collectOptions, parseArguments } from '../../../../shared/command/options'
import { cannotPredict, refuseOption } from '../../../plan/refusal'
import { QUIET } from '../../../plan/common-options'
import { TRANSFER_OPTIONS } from '../options'
import type { VerbDefinition } from '../../../plan/verb'
import { ADDRESS, role } from '../../../plan/explain/roles'

/** A command that makes a repository, and so needs none. Its last operand is the folder. */
export interface SetupVerb<Name extends VerbName = 'clone' | 'init'> extends VerbDefinition<Name> {
  title: string
  /** The first operand is the address of a repository to copy. */
  takesSource: boolean
}

const clone: SetupVerb<'clone'> = {
  name: 'clone',
  title: 'Clone',
  takesSource: true,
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
  help: {
    text: 'Copies a repository with its history into a new folder, and names the source origin.',
    roles: [ADDRESS, role('Folder', 'The folder to make for the copy.')],
    options: {
      branch: 'Checks out this branch or tag, not the default one.',
      filter: 'Leaves some objects on the server until they are needed. blob:none leaves the contents of old files.',
      'recurse-submodules': 'Also clones the submodules.',
      recursive: 'Also clones the submodules.',
      'shallow-submodules': 'Takes only one commit of each submodule.',
      'single-branch': 'Takes the history of one branch only.',
      'no-single-branch': 'Takes every branch, even with --depth.',
      origin: 'Gives the remote this name, in place of origin.',
      'no-checkout': 'Leaves the working tree empty.',
      'no-hardlinks': 'From a local folder, makes real copies of the objects.',
      sparse: 'Checks out only the files at the top, to start with.',
    },
  },
}

const init: SetupVerb<'init'> = {
  name: 'init',
  title: 'Create repository',
  takesSource: false,
  options: [
    { name: 'initial-branch', short: 'b', preferShort: true, value: 'name' },
    { name: 'object-format', value: 'hash', choices: ['sha1', 'sha256'] },
    { name: 'bare' },
    QUIET,
  ],
  unsupported: ['template', 'separate-git-dir', 'shared', 'ref-format'],
  help: {
    text: 'Makes a folder a repository, with no commits yet.',
    roles: [role('Folder', 'The folder to use, or to make.')],
    options: {
      'initial-branch': 'The name of the first branch.',
      'object-format': 'The hash that ids are made with.',
      'object-format=sha1': 'Ids of 40 digits, which every host takes.',
      'object-format=sha256': 'Ids of 64 digits. Not every host or tool takes them.',
    },
  },
}

export const SETUP_VERBS: SetupVerb[] = [clone, init]

export interface SetupCommand {
  verb: SetupVerb
  words: string[]
  /** The folders that `-C` names, in order. */
  folders: string[]
}

/** Null unless the command is `git init` or `git clone`. */
export function findSetup(argv: readonly string[]): SetupCommand | null {
  const words = argv.slice(1)
  const folders: string[] = []
  while (words[0] === '-C' && words.length > 1) folders.push(words.splice(0, 2)[1]!)
  const verb = SETUP_VERBS.find(({ name }) => name === words[0])
  return argv[0] === 'git' && verb ? { verb, words: words.slice(1), folders } : null
}

export function parseSetup({ verb, words }: SetupCommand): Action {
  try {
    const { given, operands } = parseArguments(verb, words)
    // Git combines repeats of these options, but an action keeps only the last.
    for (const name of ['filter', 'recurse-submodules']) {
      if (given.filter(({ spec }) => spec.name === name).length > 1) throw cannotPredict(`a repeated --${name}`)
    }
    return actionOf(verb.name, collectOptions(given), ...operands)
  } catch (error) {
    throw error instanceof OptionError ? refuseOption(verb.name, error) : error
  }
}

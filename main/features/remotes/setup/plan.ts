import { existsSync } from 'node:fs'
import { readdir } from 'node:fs/promises'
import { dirname, join, resolve } from 'node:path'
import type { Action } from '../../../../shared/model/action'
import { visible } from '../../../../shared/util/bytes'
import type { GitCommand } from '../../../../shared/command/command'
import { spellOptions } from '../../../../shared/command/options'
import { canBeArgument } from '../../../../shared/command/shell'
import { note, warning, type Advice } from '../../../../shared/pathspec/advice/advice'
import type { Refusal } from '../../../../shared/model/plan'
import { cloneFolderName } from '../../../../shared/features/remotes/clone-folder'
import { Git } from '../../../git/git'
import { Refused, cannotPredict, gitRefuses } from '../../../plan/refusal'
import { refuseSecrets } from '../address'
import { requireCounts } from '../options'
import { verbOf } from '../../../plan/find-verb'
import { tryCommands } from '../../../git/commands'
import { isValidBranchName } from '../../../git/refs/check-ref-format'
import { readTopLevel } from '../../../git/discover'
import { SETUP_VERBS, type SetupVerb } from './verbs'
import { NeedsGitError } from '../../../../shared/util/problem'

export interface SetupPlan {
  title: string
  commands: GitCommand[]
  /** The folder that the repository will be in. */
  target: string
  advice: Advice[]
  refusal: Refusal | null
}

/** The path itself, or the nearest folder above it that exists. */
export const nearestExisting = (path: string): string =>
  existsSync(path) || dirname(path) === path ? path : nearestExisting(dirname(path))

async function namesIn(folder: string): Promise<string[]> {
  return readdir(folder).catch(({ code }: NodeJS.ErrnoException) => {
    if (code === 'ENOENT') return []
    const cause = code === 'ENOTDIR' ? 'is a file, or lies below one' : `cannot be read (${code})`
    throw gitRefuses(`${visible(folder)} ${cause}`, 'Choose another folder.')
  })
}

/** Always names a clone's folder explicitly, so that a cancel never has to guess which folder to delete. */
function operandsOf({ takesSource }: SetupVerb, { options, operands = [] }: Action): string[] {
  if (operands.length > (takesSource ? 2 : 1)) throw gitRefuses('there are too many arguments')
  if (operands.includes('')) throw gitRefuses('the empty string is not a path')
  if (!takesSource || operands.length === 2) return operands
  const [url] = operands
  if (url === undefined) throw new Refused('incomplete', 'Name the repository to clone.')
  const name = cloneFolderName(url)
  if (name === '') throw gitRefuses('no folder name can be taken from that address', 'Name a folder after it.')
  return [url, options.bare ? `${name}.git` : name]
}

async function adviseOn(
  { takesSource }: SetupVerb,
  { options, operands = [] }: Action,
  target: string,
): Promise<Advice[]> {
  const names = await namesIn(target)
  if (names.length > 0 && (takesSource || options.bare)) {
    throw gitRefuses(`${visible(target)} already exists, and is not empty`, 'Choose another folder.')
  }
  const git = new Git(nearestExisting(target))
  const branch = options['initial-branch']
  if (typeof branch === 'string' && !(await isValidBranchName(git, branch))) {
    throw gitRefuses(`'${visible(branch)}' is not a valid branch name`)
  }
  if (existsSync(join(target, '.git'))) {
    return [note('side-effect', null, 'This is a repository already. Git keeps everything that is in it.')]
  }
  const around = await readTopLevel(git)
  const isLocal = takesSource && !operands[0]!.includes(':')
  const advice = [
    around && warning('side-effect', null, `This puts a repository inside another, ${visible(around)}.`),
    isLocal &&
      (options.depth || options.filter) &&
      warning('side-effect', null, 'Git ignores --depth and --filter for a plain path. Put file:// before it.'),
    !takesSource &&
      names.length > 0 &&
      note('side-effect', null, 'The files in the folder stay as they are, untracked until you stage them.'),
  ]
  return advice.filter((each) => typeof each === 'object' && each !== null)
}

export function refusedSetup(error: unknown, commands: GitCommand[] = []): SetupPlan {
  if (!(error instanceof Refused) && !(error instanceof NeedsGitError)) throw error
  const { message, nextStep } = error
  const kind = error instanceof Refused ? error.kind : 'needs-git'
  return { title: '', commands, target: '', advice: [], refusal: { kind, message, nextStep } }
}

/** Plans `git init` or `git clone` as typed in `start`, with `-C` for each of `folders`. It changes nothing. */
export async function planSetup(start: string, action: Action, folders: string[] = []): Promise<SetupPlan> {
  const { options } = action
  const verb = verbOf(SETUP_VERBS, action)
  let commands: GitCommand[] = []
  try {
    const operands = operandsOf(verb, refuseSecrets(action))
    const separator = operands.some((word) => word.startsWith('-')) ? ['--'] : []
    const folder = resolve(start, ...folders)
    const prefix = folders.flatMap((each) => ['-C', each])
    const argv = ['git', ...prefix, verb.name, ...spellOptions(verb.options, options), ...separator, ...operands]
    if (!argv.every(canBeArgument)) throw cannotPredict('a command that is not UTF-8')
    commands = [{ argv }]
    if (!existsSync(folder)) throw gitRefuses(`cannot change to '${visible(folder)}': no such folder`)
    requireCounts(options, 'depth')
    await tryCommands(new Git(start), '', commands)
    const target = resolve(folder, operands[verb.takesSource ? 1 : 0] ?? '.')
    return { title: verb.title, commands, target, advice: await adviseOn(verb, action, target), refusal: null }
  } catch (error) {
    return refusedSetup(error, commands)
  }
}

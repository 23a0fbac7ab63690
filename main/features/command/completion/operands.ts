// Completes the words that name something in the repository.
import type { CommandCompletion } from '../../../../shared/features/command/completion'
import { shortRef } from '../../../../shared/model/ref-names'
import { asBytes, type Bytes } from '../../../../shared/util/bytes'
import { perState, type RepositoryState } from '../../../state/state'
import { remotesOf } from '../../remotes/config'
import { completeChanged, completePath } from './paths'

export const MAX_COMPLETIONS = 100

export type Operand = 'revision' | 'branch' | 'remote-branch' | 'tag' | 'stash' | 'remote' | 'path' | 'changed-path'

const each = (names: string, operands: Operand[]) => names.split(', ').map((name) => [name, operands] as const)

/** What each command takes, best first. Any other takes revisions and paths. */
const OPERANDS = new Map<string, Operand[]>([
  ...each('add, stage, restore, commit, stash push, status', ['changed-path', 'path']),
  ...each('rm, mv, clean, ls-files, apply, am, check-ignore, check-attr, update-index, hash-object', ['path']),
  ...each('blame, annotate, grep, submodule, sparse-checkout, lfs', ['path']),
  ...each('lfs fetch, lfs pull, lfs push', ['remote', 'branch']),
  ...each('merge, rebase, cherry-pick, revert, describe, merge-base, reflog, bisect, notes, worktree add', [
    'revision',
  ]),
  ...each('stash apply, stash pop, stash drop, stash show', ['stash']),
  ...each('remote', ['remote']),
  ...each('switch', ['branch', 'remote-branch']),
  ...each('checkout', ['revision', 'remote-branch', 'changed-path', 'path']),
  ...each('branch', ['branch', 'revision']),
  ...each('tag', ['tag', 'revision']),
  ...each('config, init, clone, gc, help, version, stash, worktree, remote add, maintenance', []),
])

/** These take a remote, and then refs. */
const AFTER_REMOTE = new Map<string, Operand[]>([
  ...each('fetch, pull, ls-remote', ['remote-branch', 'branch']),
  ...each('push', ['branch', 'tag']),
])

const isPath = (operand: Operand) => operand.endsWith('path')

/** `command` is the name with any subcommand, and `position` counts the operands before this one. */
export function operandsOf(command: string[], position: number, isAfterSeparator: boolean): Operand[] {
  const afterRemote = AFTER_REMOTE.get(command[0]!)
  if (afterRemote) return position === 0 ? ['remote'] : afterRemote
  const operands = OPERANDS.get(command.join(' ')) ?? OPERANDS.get(command[0]!) ?? ['revision', 'path']
  return isAfterSeparator ? [...operands.filter(isPath), 'path'] : operands
}

/** By what Git's usage calls an option's value. */
export function operandsOfValue(value: string): Operand[] {
  if (/commit|tree|rev|branch|upstream|object/.test(value) && !/new|name/.test(value)) return ['revision']
  return /^(file|path|dir)/.test(value) ? ['path'] : /remote|repository/.test(value) ? ['remote'] : []
}

const refsOf = perState((state) => state.reader.refNames('refs/'))

async function namesBelow(state: RepositoryState, prefix: string): Promise<string[]> {
  return (await refsOf(state)).filter((ref) => ref.startsWith(prefix)).map(shortRef)
}

type Named = [name: string, detail: string]

async function namesOf(state: RepositoryState, operand: Operand): Promise<Named[]> {
  const as = (detail: string, names: string[]) => names.map((name): Named => [name, detail])
  if (operand === 'branch') return as('branch', await namesBelow(state, 'refs/heads/'))
  if (operand === 'tag') return as('tag', await namesBelow(state, 'refs/tags/'))
  if (operand === 'remote')
    return as(
      'remote',
      (await remotesOf(state)).map(({ name }) => name),
    )
  if (operand === 'stash') {
    const count = (await refsOf(state)).includes('refs/stash') ? await state.reader.reflogLength('refs/stash') : 0
    return Array.from({ length: count }, (_, at) => [`stash@{${at}}`, 'stash'])
  }
  const tracking = await namesBelow(state, 'refs/remotes/')
  if (operand === 'remote-branch') {
    return (await remotesOf(state)).flatMap(({ name: remote }) => {
      const own = tracking.filter((name) => name.startsWith(`${remote}/`) && name !== `${remote}/HEAD`)
      return own.map((name): Named => [name.slice(remote.length + 1), `branch on ${remote}`])
    })
  }
  const [branches, tags] = await Promise.all([namesOf(state, 'branch'), namesOf(state, 'tag')])
  return [...branches, ['HEAD', 'the current commit'], ...as('remote-tracking branch', tracking), ...tags]
}

/** `folder` is where the command runs. */
export async function completeOperand(
  state: RepositoryState,
  folder: Bytes,
  operand: Operand,
  typed: string,
): Promise<CommandCompletion[]> {
  if (operand === 'changed-path') return completeChanged(state, folder, typed)
  if (operand === 'path') return completePath(state, folder, typed)
  const inCommit = operand === 'revision' && /^[^:]+:/.exec(typed)?.[0]
  if (inCommit) return completePath(state, asBytes(''), typed.slice(inCommit.length), inCommit)
  // The last name of a range or a refspec.
  const prefix = /^(.*(\.\.|:)|[+^])/.exec(typed)?.[0] ?? ''
  return (await namesOf(state, operand))
    .filter(([name]) => name.startsWith(typed.slice(prefix.length)))
    .slice(0, MAX_COMPLETIONS)
    .map(([label, detail]) => ({ kind: operand === 'remote' ? 'remote' : 'ref', label, detail, text: prefix + label }))
}

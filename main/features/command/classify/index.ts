// Decides how a typed command can be planned. The scratch repository is no sandbox, so a command is read or rehearsed
// only if it is listed, and names no program and no place outside. Any other runs without a preview.
import type { GitCommand } from '../../../../shared/command/command'
import { readInvocation, type Invocation } from '../../../../shared/command/invocation'
import { resolvePath } from '../../../../shared/pathspec/normalize'
import { toBytes, visible, type Bytes } from '../../../../shared/util/bytes'
import { ancestorsOf } from '../../../../shared/util/paths'
import { aliasValue, commandNamesOf } from '../../../plan/parse/aliases'
import { folderOfCommand } from '../../../plan/parse/folder'
import type { PlanContext } from '../../../plan/verb'
import { OWN_TRANSPORT } from '../../../trust/settings'
import { settingsStoredBy } from './config'
import { isInteractive } from './interactive'
import { reasonInGlobals, reasonOutside } from './outside'
import { onlyReads } from './reads'
import { remoteContactedBy } from './remotes'
import { isPlainSetting, isSafeToStore } from './settings'

// prettier-ignore
const REHEARSED = new Set([
  'add', 'am', 'apply', 'bisect', 'branch', 'checkout', 'checkout-index', 'cherry-pick', 'clean', 'commit', 'commit-tree',
  'config', 'fetch', 'hash-object', 'history', 'interpret-trailers', 'merge', 'merge-file', 'merge-tree', 'mktag', 'mktree',
  'mv', 'notes', 'pull', 'read-tree', 'rebase', 'reflog', 'remote', 'replace', 'replay', 'rerere', 'reset', 'restore', 'revert',
  'rm', 'sparse-checkout', 'stage', 'stash', 'submodule', 'switch', 'symbolic-ref', 'tag', 'update-index', 'update-ref',
  'write-tree',
])
const REHEARSED_SUBCOMMANDS = /^refs (create|delete|update|rename)$/
/** These write to whichever file they are given, tracked or not. */
const WRITES_NAMED_FILE = /^(merge-file|interpret-trailers)$/
const REARRANGES_STORE =
  /^(gc|repack|prune|prune-packed|pack-refs|maintenance|commit-graph|multi-pack-index|refs|backfill)$/

export interface Classified {
  command: GitCommand
  invocation: Invocation
  /** Null if the command may run outside this working tree. */
  folder: Bytes | null
  /** A `push` goes to a configured remote. An `interactive` command is safe, but its effect depends on the user. */
  kind: 'read' | 'rehearsed' | 'push' | 'interactive' | 'unknown'
  /** For the last three kinds: why there is no preview, in a sentence. */
  reason?: string
  contactsRemote?: boolean
  /** The text of a shell alias. */
  script?: string
  /** It changes which programs run or which places are contacted, so the commands after it cannot be rehearsed. */
  redirectsLater?: boolean
}

type Verdict = Omit<Classified, 'command' | 'invocation' | 'folder'>

const unknown = (reason: string): Verdict => ({ kind: 'unknown', reason })

async function leavesWorkingTree({ state, place }: PlanContext, folder: Bytes, args: string[]): Promise<boolean> {
  const paths = args.map((word) => resolvePath(toBytes(word), folder, place.roots)?.path)
  if (!paths.every((path) => path !== undefined) || paths.some((path) => /(^|\/)\.git(\/|$)/i.test(path))) return true
  const onTheWay = await state.inspect(paths.flatMap((path) => [...ancestorsOf(path), path]))
  return onTheWay.some((entry) => entry?.kind === 'symlink')
}

async function judgeConfig({ state }: PlanContext, { args }: Invocation, isFirst: boolean): Promise<Verdict> {
  const stored = settingsStoredBy(args, await state.config())
  const renames = args.some((word) => word.includes('rename-section'))
  if (!stored || (renames && !isFirst)) return unknown('Pathlight cannot tell which setting this changes.')
  const risky = stored.find(({ key, value }) => !isSafeToStore(key, value))
  if (risky)
    return unknown(`The setting ${visible(risky.key)} names a program, or changes how the repository is found.`)
  return { kind: 'rehearsed', redirectsLater: !stored.every(({ key, value }) => isPlainSetting(key, value)) }
}

async function judgeChange(
  context: PlanContext,
  invocation: Invocation,
  folder: Bytes,
  isFirst: boolean,
): Promise<Verdict> {
  const { name, args } = invocation
  const config = await context.state.config()
  const operands = args.filter((word) => !word.startsWith('-'))
  if (!REHEARSED.has(name) && !REHEARSED_SUBCOMMANDS.test(`${name} ${args[0]}`)) {
    if (REARRANGES_STORE.test(name))
      return unknown(`git ${name} works on how Git stores its data, which a preview cannot show.`)
    return unknown(`git ${name} can reach outside this repository, or start other programs.`)
  }
  if (isInteractive(invocation, config.get(`branch.${context.state.branch.name}.rebase`) ?? config.get('pull.rebase')))
    return { kind: 'interactive', reason: 'What this changes depends on what you choose while it runs.' }
  if (name === 'config') return judgeConfig(context, invocation, isFirst)
  // An earlier command could put a link in a file's place.
  const mayLeave = WRITES_NAMED_FILE.test(name) && (!isFirst || (await leavesWorkingTree(context, folder, operands)))
  if (mayLeave || (name === 'mv' && operands.some((word) => /(^|[\\/])\.git([\\/]|$)/i.test(word))))
    return unknown(`git ${name} may write to a file outside the working tree.`)
  if (/^(remote|submodule)$/.test(name) && !operands.every((word) => OWN_TRANSPORT.test(word)))
    return unknown('That address is served by another program.')
  if (
    name === 'submodule' &&
    config.settings.some(({ key, value }) => /^submodule\..*\.update$/s.test(key) && value?.startsWith('!'))
  )
    return unknown('A submodule here is set up to be updated by a shell command.')
  return {
    kind: 'rehearsed',
    contactsRemote: name === 'submodule' && /^(add|update)$/.test(operands[0] ?? ''),
    redirectsLater: /^(remote|submodule)$/.test(name) && /^(add|set-url)$/.test(operands[0] ?? ''),
  }
}

async function judge(
  context: PlanContext,
  invocation: Invocation,
  folder: Bytes | null,
  isFirst: boolean,
): Promise<Verdict> {
  const { name, args } = invocation
  const inGlobals = reasonInGlobals(invocation)
  if (inGlobals) return unknown(inGlobals)
  if (folder === null) return unknown('It runs in another folder, which may be another repository.')
  if (name === '') return { kind: 'read' }

  const { builtIn, installed } = await commandNamesOf(context.state)
  const alias = installed.includes(name) ? undefined : aliasValue(await context.state.config(), name)
  if (args[0] === '--help' || (name === 'help' && !onlyReads(invocation)))
    return unknown("This opens Git's manual in another program.")
  if (alias?.startsWith('!'))
    return {
      ...unknown(`The alias ${visible(name)} runs the shell command "${visible(alias.slice(1))}".`),
      script: alias,
    }
  // Two of Git's own commands are scripts.
  if (!builtIn.includes(name) && !/^(submodule|bisect)$/.test(name))
    return unknown(`git ${visible(name)} is a program of its own, and not built into Git.`)

  const isRead = onlyReads(invocation) || (args.length === 1 && args[0] === '-h')
  const [outside, remote] = [reasonOutside(invocation, isRead), await remoteContactedBy(context.state, invocation)]
  if (outside) return unknown(outside)
  if (remote === 'elsewhere') return unknown('It contacts a place that is not one of the remotes of this repository.')
  if (isRead) return { kind: 'read', contactsRemote: remote !== null }
  if (name === 'push') return { kind: 'push', reason: 'Pathlight cannot tell what this push changes on the remote.' }
  const verdict = await judgeChange(context, invocation, folder, isFirst)
  return remote ? { ...verdict, contactsRemote: true } : verdict
}

export async function classify(context: PlanContext, commands: readonly GitCommand[]): Promise<Classified[]> {
  const all: Classified[] = []
  for (const command of commands) {
    const invocation = readInvocation(command.argv)
    const isFirst = all.every(({ kind }) => kind === 'read')
    // An earlier command may make the folder, or a repository in it.
    const folder =
      isFirst || !invocation.globals.some(({ flag }) => flag === '-C')
        ? await folderOfCommand(context, invocation)
        : null
    const verdict = await judge(context, invocation, folder, isFirst)
    const isRedirected = all.some(({ redirectsLater, invocation: { name } }) =>
      !redirectsLater
        ? false
        : name === 'config'
          ? invocation.name !== 'config'
          : (verdict.contactsRemote ?? false) || verdict.kind === 'push',
    )
    const instead = isRedirected && unknown('An earlier command changes a setting that may name a program or a place.')
    all.push({ command, invocation, folder, ...(instead || verdict) })
  }
  return all
}

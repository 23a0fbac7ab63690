// A rehearsal runs commands in a scratch copy of the repository, since only Git can say exactly what a merge or a
// checkout will do.
import { mkdir, realpath } from 'node:fs/promises'
import { join, parse } from 'node:path'
import { runsAfter, type GitCommand } from '../../../shared/command/command'
import { readInvocation, type Invocation } from '../../../shared/command/invocation'
import { asBytes, toBytes, toText, type Bytes } from '../../../shared/util/bytes'
import { Config, type Setting } from '../../formats/config/config'
import { bytesOf } from '../../fs/buffers'
import { Mirror } from '../../fs/mirror'
import { withTemporaryFolder } from '../../fs/temporary-folder'
import { activeBackend } from '../backend'
import { cancellable } from '../cancellation'
import { inputFor } from '../commands'
import { readLocalConfig } from '../config/config'
import type { Git } from '../git'
import { GitFolders } from './git-folders'
import { findWayOut, linkOutside } from './leaving'
import { missingSettings, settingsAgainstHooks, withSettings, type ScratchGit } from './scratch-git'
import { ScratchRepository, type WorktreeRequest } from './scratch-repository'
import { SPARSE_INDEX_OVERRIDES } from './sparse-index'
import { editorVariables, readEditedFiles, withSigner } from './stand-ins'
import { SPARSE_OVERRIDES } from './unwritten-files'
import { commonDirOf, gitFolderInWorkingTree } from '../git-folder'

/** Of each command. A read in a chain may print far more. */
const MAX_OUTPUT = 4 * 2 ** 20

/** A verb has settled these itself. */
const VERB_OVERRIDES = ['tag.gpgSign=false', 'tag.forceSignAnnotated=false']
const WITHOUT_SUBMODULES = ['submodule.recurse=false', 'fetch.recurseSubmodules=false']
const OFFLINE = ['http', 'https', 'ssh', 'git', 'ftp', 'ftps'].map((protocol) => `protocol.${protocol}.allow=never`)
const WITHOUT_PROMPTS = { GIT_ASKPASS: '', SSH_ASKPASS_REQUIRE: 'never', GCM_INTERACTIVE: 'never' }

export interface RehearsalRequest {
  /** Names this rehearsal, so that it can be cancelled. */
  tag: string
  commands: GitCommand[]
  /** The folder that the commands run in, relative to the root. */
  folder: Bytes
  /** The real repository's settings. */
  config: readonly Setting[]
  /** Further settings, as `key=value`. */
  settings: string[]
  /** Absolute paths outside the working tree, which the commands may read by a relative path. */
  outside: string[]
  /** The commands, or a program that they start, may read a folder in `.git` that is not Git's. */
  readsGitFolder?: boolean
  /** Set for commands that no verb describes. They get an editor, and more of the Git folder is compared. */
  typed: { reachesSubmodules: boolean; contactsRemote: boolean } | null
  /** Null if only refs and settings can change. */
  worktree: WorktreeRequest | null
}

/**
 * Gives rehearsed commits a time zone that no real commit has. Otherwise a commit that is rehearsed within the second
 * of an identical real one would get that one's id, and the plan would call it new only a second later.
 */
const rehearsalDate = () => process.env.GIT_COMMITTER_DATE ?? `${Math.floor(Date.now() / 1000)} +0001`

function overridesFor({ settings, typed, worktree }: RehearsalRequest): string[] {
  return [
    ...settings,
    ...(typed ? [] : VERB_OVERRIDES),
    ...(!typed?.reachesSubmodules ? WITHOUT_SUBMODULES : typed.contactsRemote ? [] : OFFLINE),
    ...(worktree?.limitsCheckout ? SPARSE_OVERRIDES : worktree?.cone ? SPARSE_INDEX_OVERRIDES : []),
  ]
}

/** Returns a function that gives the Git for each command in turn. */
async function prepareGit(scratch: ScratchGit, gitFolders: GitFolders, folder: string, request: RehearsalRequest) {
  const config = new Config(request.config)
  const env = { GIT_COMMITTER_DATE: rehearsalDate(), ...(request.typed && WITHOUT_PROMPTS) }
  const place = scratch.with({
    folder: join(scratch.folder, toText(request.folder)),
    env,
    overrides: overridesFor(request),
  })
  const [git, missing, againstHooks] = await Promise.all([
    activeBackend() === 'git' ? withSigner(place, folder, config) : place,
    missingSettings(config, scratch),
    gitFolders.repositories().then(settingsAgainstHooks),
  ])
  const local = missing.length > 0 && request.commands.length > 1 ? await readLocalConfig(scratch) : null
  return async (invocation: Invocation) => {
    // What an earlier command has stored in the repository's config counts more than what is included.
    const now = local && (await readLocalConfig(scratch))
    const inherited = missing.filter(([key]) => now?.get(key) === local?.get(key))
    const withEditor = request.typed ? git.with({ env: editorVariables(folder, invocation) }) : git
    return withSettings(withEditor, [...inherited, ...(invocation.name === 'config' ? [] : againstHooks)])
  }
}

export interface CommandOutcome {
  /** The command's position in the request. */
  at: number
  succeeded: boolean
  output: Bytes
  /** The part of the output that went to standard error. */
  errors: Bytes
}

async function runCommand(git: Git, command: GitCommand, signal: AbortSignal, keepsTerminal: boolean) {
  let [output, errors] = ['', '']
  const onOutput = (chunk: Buffer, stream: string) => {
    if (output.length < MAX_OUTPUT) output += bytesOf(chunk)
    if (stream === 'stderr' && errors.length < MAX_OUTPUT) errors += bytesOf(chunk)
  }
  signal.throwIfAborted()
  const { status } = await git.attempt(command.argv.slice(1), {
    input: inputFor(command),
    onOutput,
    signal,
    keepsTerminal,
  })
  signal.throwIfAborted()
  return { succeeded: status === 0, output, errors }
}

async function rehearseIn(git: Git, folder: string, request: RehearsalRequest, signal: AbortSignal) {
  const { commands, typed } = request
  // Under its own name, a Git folder inside the working tree would be among the files that the commands work on.
  const moved = (await gitFolderInWorkingTree(git)) && { from: await commonDirOf(git), to: join(git.folder, '.git') }
  const mirror = new Mirror(join(folder, 'copy'), moved || undefined)
  const gitFolders = new GitFolders(mirror, commands)
  const scratch = await ScratchRepository.copy(git, request.worktree, gitFolders)
  for (const { real } of typed?.reachesSubmodules ? scratch.all() : []) await gitFolders.copyModules(real)
  if (request.readsGitFolder) await gitFolders.copyOtherFolders(git)
  const place = join(scratch.git.folder, toText(request.folder))
  await mkdir(place, { recursive: true })
  await linkOutside(mirror, request.outside)
  const [report, gitFor] = await Promise.all([
    scratch.watch(new Config(request.config), typed && commands),
    prepareGit(scratch.git, gitFolders, folder, request),
    gitFolders.watchModules(),
  ])

  const { root } = parse(git.folder)
  const withRealPaths = (output: string) =>
    asBytes(
      output.replaceAll(toBytes(`${mirror.of(root)}/`.replaceAll('\\', '/')), toBytes(root.replaceAll('\\', '/'))),
    )
  const outcomes: CommandOutcome[] = []
  let wayOut: string | null = null
  for (const [at, command] of commands.entries()) {
    if (!runsAfter(outcomes.at(-1)?.succeeded === false, command)) continue
    if (at > 0 && typed) await scratch.notePassed()
    const invocation = readInvocation(command.argv)
    if ((wayOut = await findWayOut(scratch.git, place, invocation, typed?.reachesSubmodules ?? false)) !== null) break
    // Without a terminal, ssh cannot ask for anything.
    const running = runCommand(await gitFor(invocation), command, signal, !typed?.contactsRemote)
    scratch.prepareReport()
    const { succeeded, output, errors } = await running
    outcomes.push({ at, succeeded, output: withRealPaths(output), errors: withRealPaths(errors) })
  }
  const [reported, edited, externalPaths] = await Promise.all([
    report(),
    typed ? readEditedFiles(folder) : [],
    gitFolders.writtenInModules(scratch.reportedGitDirs()),
  ])
  return { ...reported, outcomes, wayOut, edited, externalPaths }
}

/** Runs the commands in a scratch copy of the repository, and reports what they did to its refs, index and files. */
export function runRehearsal(git: Git, request: RehearsalRequest) {
  return cancellable(git, request.tag, (signal) =>
    withTemporaryFolder(async (folder) => rehearseIn(git, await realpath(folder), request, signal)),
  )
}

export type RehearsalResult = Awaited<ReturnType<typeof runRehearsal>>

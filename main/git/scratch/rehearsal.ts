// A rehearsal runs commands in a scratch copy of the repository, since only Git can say exactly what a merge or a
// checkout will do.
import { mkdir, realpath } from 'node:fs/promises'
import { basename, dirname, join } from 'node:path'
import type { GitCommand } from '../../../shared/command/command'
import { asBytes, toBytes, toText, type Bytes } from '../../../shared/util/bytes'
import { bytesOf } from '../../fs/buffers'
import { withTemporaryFolder } from '../../fs/temporary-folder'
import { inputFor } from '../commands'
import { Git } from '../git'
import { commonDirOf } from '../git-folder'
import { readIndex, readIntentsToAdd } from '../index-file/ls-files'
import { setIndexFlag } from '../index-file/update-index'
import { cancellable } from '../cancellation'
import { compareWorktree, copyWorktree, type PathsToCopy } from './copy-files'
import { copyGitFolder } from './copy-git-folder'
import { observeRefs, reportRefs } from './ref-report'

/**
 * These settings keep a rehearsal from running hooks, signing or reaching outside the scratch repository, and make the
 * copied files look unchanged.
 */
const OVERRIDES = [
  'core.hooksPath=/dev/null',
  'core.fsmonitor=false',
  'core.untrackedCache=false',
  'core.splitIndex=false',
  'core.checkStat=minimal',
  'core.trustctime=false',
  'core.logAllRefUpdates=true',
  'core.fsync=none',
  'core.quotePath=false',
  'color.ui=false',
  'commit.gpgSign=false',
  'tag.gpgSign=false',
  'tag.forceSignAnnotated=false',
  'submodule.recurse=false',
  'fetch.recurseSubmodules=false',
  'gc.auto=0',
  'maintenance.auto=false',
  'pathlight.rehearsal=true',
]

export interface RehearsalRequest {
  /** Names this rehearsal, so that it can be cancelled. */
  tag: string
  commands: GitCommand[]
  /** The folder that the commands run in, relative to the root. */
  folder: Bytes
  /** Settings as `key=value` that Git might not find from the scratch repository's location. */
  settings: string[]
  /** Null if only refs and settings can change. */
  worktree: {
    pathsToCopy: PathsToCopy
    /** The entries whose files are not copied, each ended by NUL. */
    absent: Uint8Array
    /** The flag to set on the absent entries, so that Git does not treat their files as deleted. */
    flag: '--skip-worktree' | '--assume-unchanged'
    hasIntents: boolean
  } | null
}

/**
 * Gives rehearsed commits a time zone that no real commit has. Otherwise a commit that is rehearsed within the second
 * of an identical real one would get that one's id, and the plan would call it new only a second later.
 */
const rehearsalDate = () => process.env.GIT_COMMITTER_DATE ?? `${Math.floor(Date.now() / 1000)} +0001`

/** Stops at the first command that fails, and returns its position and its output. */
async function runCommands(scratch: Git, { commands, settings }: RehearsalRequest, signal: AbortSignal) {
  const globals = [...settings, ...OVERRIDES].flatMap((setting) => ['-c', setting])
  let output = ''
  for (const [at, command] of commands.entries()) {
    const onOutput = (chunk: Buffer) => void (output += bytesOf(chunk))
    signal.throwIfAborted()
    const { status } = await scratch.attempt([...globals, ...command.argv.slice(1)], {
      input: inputFor(command),
      onOutput,
      signal,
      keepsTerminal: true,
    })
    signal.throwIfAborted()
    if (status !== 0) return { failedAt: at, output }
    output = ''
  }
  return { failedAt: null, output }
}

async function rehearseIn(git: Git, folder: string, request: RehearsalRequest, signal: AbortSignal) {
  const copy = { folder: join(folder, 'work') }
  const commonDir = join(folder, 'common.git')
  const { worktree } = request
  const [{ gitDir, env: refsEnv }, realCommon] = await Promise.all([
    copyGitFolder(git, commonDir, { withIndex: worktree !== null, commands: request.commands }),
    commonDirOf(git),
  ])
  const env = { ...refsEnv, GIT_DIR: gitDir, GIT_WORK_TREE: copy.folder, GIT_EDITOR: 'true', GIT_LFS_SKIP_SMUDGE: '1' }
  const scratch = new Git(copy.folder, env)
  const own = OVERRIDES.flatMap((setting) => ['-c', setting])
  const place = join(copy.folder, toText(request.folder))
  await mkdir(place, { recursive: true })

  const [before, stamps] = await Promise.all([
    observeRefs(scratch),
    worktree && copyWorktree(git, copy, worktree.pathsToCopy),
  ])
  if (worktree) await setIndexFlag(scratch, worktree.flag, worktree.absent, own)
  const { failedAt, output } = await runCommands(
    new Git(place, { ...env, GIT_COMMITTER_DATE: rehearsalDate() }),
    request,
    signal,
  )
  const [refs, files, index, intents] = await Promise.all([
    reportRefs(scratch, before),
    worktree && compareWorktree(git, copy, worktree.pathsToCopy, stamps!),
    worktree && readIndex(scratch),
    worktree?.hasIntents ? readIntentsToAdd(scratch) : [],
  ])
  const mainWorktree = basename(realCommon) === '.git' ? dirname(realCommon) : realCommon
  const withRealPaths = output
    .replaceAll(toBytes(commonDir), toBytes(mainWorktree))
    .replaceAll(toBytes(copy.folder), toBytes(git.folder))
  return {
    succeeded: failedAt === null,
    failedAt,
    output: asBytes(withRealPaths),
    refs,
    worktree: files && index && { ...files, index, intents },
  }
}

/** Runs the commands in a scratch copy of the repository, and reports what they did to its refs, index and files. */
export function runRehearsal(git: Git, request: RehearsalRequest) {
  return cancellable(git, request.tag, (signal) =>
    withTemporaryFolder(async (folder) => rehearseIn(git, await realpath(folder), request, signal)),
  )
}

export type RehearsalResult = Awaited<ReturnType<typeof runRehearsal>>

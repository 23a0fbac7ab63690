// A worktree for running the user's command on a commit or on patches. It belongs to a copy of the repository, so no
// ref, object or worktree is added to the real one, even if the app is killed.
import { chmod, mkdir, readdir, rm } from 'node:fs/promises'
import { basename, join } from 'node:path'
import type { Bytes } from '../../../shared/util/bytes'
import { NeedsGitError } from '../../../shared/util/problem'
import { bufferOf } from '../../fs/buffers'
import { withTemporaryFolder } from '../../fs/temporary-folder'
import { activeBackend } from '../backend'
import { Git } from '../git'
import { commonDirOf } from '../git-folder'
import type { SpawnOptions } from '../process'
import { copyGitFolder } from '../scratch/copy-git-folder'
import { settingsAgainstHooks } from '../scratch/scratch-git'

export interface Checkout {
  commit: string
  /** Patches to commit on top of it, from `composeMailbox`. */
  mailbox: Bytes | null
}

export interface WorktreeRun {
  /** The step that has run last. */
  step: 'checkout' | 'patches' | 'command'
  status: number | null
}

const COMMITTER = { GIT_COMMITTER_NAME: 'Pathlight', GIT_COMMITTER_EMAIL: 'pathlight@invalid' }
const AM = [
  'am',
  '--quiet',
  '--3way',
  '--keep',
  '--keep-cr',
  '--no-scissors',
  '--no-gpg-sign',
  '--whitespace=nowarn',
  '--patch-format=mboxrd',
]
/**
 * Through an alias, the command gets Git's own shell on every system. The variables that Git sets for an alias would
 * mislead a test suite that makes repositories of its own.
 */
const IN_SHELL = [
  '-c',
  'alias.pathlight-run=!unset GIT_DIR GIT_WORK_TREE GIT_PREFIX GIT_CONFIG_PARAMETERS; exec 2>&1; eval "$PATHLIGHT_COMMAND"',
  'pathlight-run',
]

/** Builds and tests leave read-only folders behind, which cannot be emptied as they are. */
async function makeWritable(folder: string): Promise<void> {
  await chmod(folder, 0o700)
  for (const entry of await readdir(folder, { withFileTypes: true }))
    if (entry.isDirectory()) await makeWritable(join(folder, entry.name))
}

async function removeTree(folder: string): Promise<void> {
  const remove = () => rm(folder, { recursive: true, force: true, maxRetries: 3 })
  await remove().catch(() => makeWritable(folder).then(remove))
}

/** Whatever the command has started is ended, and the worktree deleted, before this returns. */
export async function runInTemporaryWorktree(
  git: Git,
  { commit, mailbox }: Checkout,
  command: string,
  { signal, onOutput }: Required<Pick<SpawnOptions, 'signal' | 'onOutput'>>,
): Promise<WorktreeRun> {
  if (activeBackend() !== 'git')
    throw new NeedsGitError('Running a command on patches needs Git.', 'Install it from git-scm.com.')
  const againstHooks = (await settingsAgainstHooks([git])).map((setting) => setting.join('='))
  const settings = ['core.hooksPath=/dev/null', 'gc.auto=0', 'maintenance.auto=false', ...againstHooks].flatMap(
    (each) => ['-c', each],
  )
  return withTemporaryFolder(async (folder) => {
    const [copy, empty, parent] = ['common.git', 'empty', 'work'].map((name) => join(folder, name)) as [
      string,
      string,
      string,
    ]
    // Some builds take the project's name from that of the folder.
    const worktree = join(parent, basename(git.folder) || 'root')
    const { gitDir, env } = await copyGitFolder(git, copy, { withIndex: false, commands: [] })
    await mkdir(empty)
    const inCopy = new Git(empty, { ...env, GIT_DIR: gitDir, GIT_WORK_TREE: empty })
    const configure = (key: string, value: string) =>
      inCopy.output(['config', '--file', join(copy, 'config'), '--replace-all', key, value])
    await configure('core.fsmonitor', '')
    if ((await git.line(['config', 'lfs.storage'])) === null)
      await configure('lfs.storage', join(await commonDirOf(git), 'lfs'))

    const inWorktree = new Git(worktree, env)
    const options = { signal, onOutput, stopsAllGroups: true }
    const steps = {
      checkout: () => inCopy.spawn([...settings, 'worktree', 'add', '--quiet', '--detach', worktree, commit], options),
      ...(mailbox && {
        patches: () => inWorktree.spawn([...settings, ...AM], { ...options, input: bufferOf(mailbox), env: COMMITTER }),
      }),
      command: () =>
        inWorktree.spawn(IN_SHELL, { ...options, endsLeftovers: true, env: { PATHLIGHT_COMMAND: command } }),
    }
    try {
      for (const [step, run] of Object.entries(steps) as [WorktreeRun['step'], (typeof steps)['command']][]) {
        const status = signal.aborted ? null : (await run()).status
        if (status !== 0) return { step, status }
      }
      return { step: 'command', status: 0 }
    } finally {
      await removeTree(parent)
    }
  })
}

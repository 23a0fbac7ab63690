// Runs a command that the user typed and that only reads, so that it prints what it would in a terminal.
import { cp } from 'node:fs/promises'
import { join } from 'node:path'
import type { GitCommand } from '../../shared/command/command'
import { readInvocation } from '../../shared/command/invocation'
import { nullIfMissing } from '../fs/inspect'
import { withTemporaryFolder } from '../fs/temporary-folder'
import { inputFor } from './commands'
import { Git } from './git'
import { gitDirOf } from './git-folder'
import type { SpawnOptions } from './process'

export interface ReadOptions extends Pick<SpawnOptions, 'signal' | 'onOutput' | 'usesTerminal' | 'keepsTerminal'> {
  /** Git colours and decorates its output, unless the user's config says otherwise. */
  colour?: boolean
  /** Extra variables, such as GIT_ASKPASS. */
  env?: Record<string, string>
}

/** These refresh the index even when told to take no optional locks. */
const WRITES_INDEX = /^(diff|describe|commit|stash|submodule)$/
const NO_INDEX_HOOK = ['core.hooksPath=/dev/null', 'hook.post-index-change.enabled=false']

async function withCopyOfIndex<T>(git: Git, work: (env: Record<string, string>) => Promise<T>): Promise<T> {
  const index = join(await gitDirOf(git), 'index')
  return withTemporaryFolder(async (folder) => {
    await cp(index, join(folder, 'index'), { preserveTimestamps: true }).catch(nullIfMissing)
    return work({ GIT_INDEX_FILE: join(folder, 'index') })
  })
}

/** Gives Git's exit status. `git` is at the root, and the command runs in `folder`. */
export async function runRead(git: Git, folder: string, command: GitCommand, options: ReadOptions) {
  const { name, nameAt } = readInvocation(command.argv)
  const there = new Git(folder, {
    ...git.whereabouts,
    GIT_OPTIONAL_LOCKS: '0',
    ...(options.colour && { GIT_PAGER_IN_USE: 'true', TERM: 'xterm-256color' }),
    ...(options.keepsTerminal && { GIT_TERMINAL_PROMPT: process.env.GIT_TERMINAL_PROMPT ?? '1' }),
    ...options.env,
  })
  // Without a terminal, shortlog would wait for a log on its standard input.
  const start = name === 'shortlog' && !command.inputLines ? ['--default', 'HEAD'] : []
  const args = command.argv.toSpliced(nameAt + 1, 0, ...start).slice(1)
  const spawn = async (before: string[], env: Record<string, string>) =>
    (await there.spawn([...before, ...args], { ...options, env, input: inputFor(command) })).status
  if (!WRITES_INDEX.test(name)) return spawn([], {})
  const settings = NO_INDEX_HOOK.flatMap((setting) => ['-c', setting])
  return withCopyOfIndex(git, (env) => spawn(settings, env))
}

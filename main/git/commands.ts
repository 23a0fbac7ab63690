// Runs `Command` objects: those that a plan has shown to the user, and those of a lesson.
import { join } from 'node:path'
import { COPY_INPUT, inputOf, isGitCommand, type Command, type GitCommand } from '../../shared/command/command'
import { readInvocation, settingsIn } from '../../shared/command/invocation'
import { toBytes, toText, type Bytes } from '../../shared/util/bytes'
import { bufferOf, bytesOf } from '../fs/buffers'
import { activeBackend } from './backend'
import { classifyFailure } from './errors'
import { Git } from './git'
import type { SpawnOptions } from './process'

/** Enough for Git's last messages. */
const MAX_STDERR_KEPT = 64 * 1024

export const inputFor = ({ inputLines, verbatim }: GitCommand): Buffer | undefined =>
  inputLines && bufferOf(verbatim ? toBytes(inputLines.join('')) : inputOf(inputLines))

export interface CommandOptions extends Pick<SpawnOptions, 'signal' | 'keepsTerminal' | 'env'> {
  onOutput: NonNullable<SpawnOptions['onOutput']>
  /**
   * The shell command that Git starts as its editor. With `terminal`, Git gets our terminal and opens the user's own,
   * and its output is not passed on. By default, Git's text is accepted as it is.
   */
  editor?: { command: string } | 'terminal'
}

export interface CommandResult {
  /** Null if a signal ended the command. */
  status: number | null
  /** Git, or a process that it started, was killed by something other than our own cancel. */
  wasKilled: boolean
}

/**
 * By default glibc returns the compressor's memory to the system after each file that Git stores, which takes a fifth
 * of a large add. Child processes inherit the setting, so it is left out where a hook may run a whole build.
 */
const memoryTuningFor = ({ argv: [, verb] }: GitCommand): Record<string, string> =>
  verb === 'add' && process.platform === 'linux' ? { MALLOC_TOP_PAD_: process.env.MALLOC_TOP_PAD_ ?? '4194304' } : {}

function editorVariables({ argv }: GitCommand, editor: CommandOptions['editor']): Record<string, string> {
  // The variables would override an editor that the command itself sets.
  const settings = settingsIn(readInvocation(argv))
  const isSet = (key: string) => settings.some((setting) => setting.key === key)
  const copiesInput = settings.some(({ key, value }) => key === 'core.editor' && value === COPY_INPUT)
  const forList = editor === 'terminal' ? process.env.GIT_SEQUENCE_EDITOR : editor?.command
  const forText = editor === 'terminal' ? undefined : (editor?.command ?? 'true')
  return {
    ...(forText && !(editor && isSet('core.editor')) && { GIT_EDITOR: forText }),
    ...(copiesInput && { GIT_EDITOR: COPY_INPUT }),
    ...(forList && !isSet('sequence.editor') && { GIT_SEQUENCE_EDITOR: forList }),
  }
}

/** Runs the command exactly as it was shown, in the user's language. */
export async function runCommand(folder: string, command: GitCommand, options: CommandOptions): Promise<CommandResult> {
  let stderr = ''
  const onOutput: CommandOptions['onOutput'] = (chunk, stream) => {
    if (stream === 'stderr') stderr = (stderr + bytesOf(chunk)).slice(-MAX_STDERR_KEPT)
    options.onOutput(chunk, stream)
  }
  const git = new Git(folder, {
    ...options.env,
    ...memoryTuningFor(command),
    ...editorVariables(command, options.editor),
  })
  const { signal, keepsTerminal } = options
  const { status } = await git.spawn(command.argv.slice(1), {
    input: inputFor(command),
    onOutput,
    signal,
    stopsAllGroups: true,
    keepsTerminal,
    usesTerminal: options.editor === 'terminal',
  })
  return { status, wasKilled: (status === null && !signal?.aborted) || classifyFailure(stderr) === 'killed' }
}

/** Throws if the built-in backend would refuse a command. Each is run up to its first write, so nothing changes. */
export async function tryCommands(git: Git, folder: Bytes | '', commands: readonly Command[]): Promise<void> {
  if (activeBackend() === 'git') return
  const there = folder ? new Git(join(git.folder, toText(folder)), git.whereabouts) : git
  for (const command of commands.filter(isGitCommand))
    await there.attempt(command.argv.slice(1), { input: inputFor(command), isDryRun: true })
}

const WRITING_COMMANDS = { index: ['update-index'], refs: ['update-ref', '--stdin'], stash: ['stash'] }
export type WritablePart = keyof typeof WRITING_COMMANDS

/** Throws if the built-in backend could not write one of these parts of the repository. Nothing changes. */
export function requireWritable(git: Git, parts: Iterable<WritablePart>): Promise<void> {
  return tryCommands(
    git,
    '',
    [...parts].map((part) => ({ argv: ['git', ...WRITING_COMMANDS[part]] })),
  )
}

import { StringDecoder } from 'node:string_decoder'
import { isGitCommand, runsAfter, type Command } from '../../shared/command/command'
import { KILLED } from '../../shared/features/explain/failures'
import { SecretFilter } from '../../shared/features/remotes/secrets'
import { describeProblem } from '../../shared/util/problem'
import { explainDiskError } from '../fs/faults'
import { runCommand, type CommandOptions } from '../git/commands'
import { wasKilled } from '../git/errors'
import { runFileCommand } from './file-command'

const MAX_OUTPUT = 64 * 1024

type Stream = 'stdout' | 'stderr'

export interface ExecuteOptions extends Pick<CommandOptions, 'signal' | 'keepsTerminal' | 'editor'> {
  /** Extra variables, for a caller that has no terminal and answers Git's prompts another way, as with GIT_ASKPASS. */
  env?: Record<string, string>
  onOutput?: (text: string, stream: Stream) => void
  /** Does the work of a `pathlight recover` command. */
  recover?: () => Promise<void>
}

export interface Execution {
  outcome: 'done' | 'failed' | 'cancelled'
  /** The output as a terminal would finally show it. Only the end of a long output is kept. */
  output: string
  /** The command that failed was killed, and may have left lock files behind. */
  wasKilled: boolean
}

export const asOnScreen = (output: string) =>
  output.replace(/\x1b\[[\d;?]*[A-Za-z]/g, '').replace(/^.*\r(?!\n|$)/gm, '')

/** Runs the commands exactly as shown. After one that fails, it skips those that a shell would. */
export async function execute(
  folder: string,
  commands: readonly Command[],
  options: ExecuteOptions,
): Promise<Execution> {
  const { signal, keepsTerminal, editor } = options
  let output = ''
  const decoders = { stdout: new StringDecoder(), stderr: new StringDecoder() }
  const filters = { stdout: new SecretFilter(), stderr: new SecretFilter() }
  const pass = (text: string, stream: Stream) => {
    output = (output + text).slice(-MAX_OUTPUT)
    if (text !== '') options.onOutput?.(text, stream)
  }
  const onOutput = (chunk: Buffer, stream: Stream) => pass(filters[stream].write(decoders[stream].write(chunk)), stream)
  const prompts = { GIT_TERMINAL_PROMPT: process.env.GIT_TERMINAL_PROMPT ?? '1', ...options.env }
  const attempt = async (command: Command) => {
    try {
      if (!isGitCommand(command)) {
        await ('recover' in command ? options.recover!() : runFileCommand(folder, command))
        return { status: 0, wasKilled: false }
      }
      const result = await runCommand(folder, command, { env: prompts, onOutput, signal, keepsTerminal, editor })
      if (result.status === null && !signal?.aborted)
        onOutput(Buffer.from(`${/[^\n]$/.test(output) ? '\n' : ''}${KILLED}\n`), 'stderr')
      return result
    } catch (error) {
      onOutput(Buffer.from(`${describeProblem(explainDiskError(error))}\n`), 'stderr')
      return { status: null, wasKilled: wasKilled(error) }
    }
  }

  let [hasFailed, wasAnyKilled] = [false, false]
  for (const command of commands) {
    if (!runsAfter(hasFailed, command)) continue
    const result = signal?.aborted ? { status: null, wasKilled: false } : await attempt(command)
    for (const stream of ['stdout', 'stderr'] as const) pass(filters[stream].end(), stream)
    hasFailed = result.status !== 0
    wasAnyKilled = hasFailed && result.wasKilled
    if (result.status === null || wasAnyKilled) break
  }
  const outcome = !hasFailed ? 'done' : signal?.aborted ? 'cancelled' : 'failed'
  return { outcome, output: asOnScreen(output), wasKilled: wasAnyKilled }
}

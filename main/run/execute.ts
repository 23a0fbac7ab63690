import { StringDecoder } from 'node:string_decoder'
import { inputOf, isGitCommand, type Command } from '../../shared/command/command'
import { KILLED } from '../../shared/features/explain/failures'
import { describeProblem } from '../../shared/util/problem'
import { SecretFilter } from '../../shared/features/remotes/secrets'
import { bufferOf } from '../fs/buffers'
import { explainFault } from '../fs/faults'
import { Git, type SpawnOptions } from '../git/git'
import { runFileCommand } from './file-command'

const MAX_OUTPUT = 64 * 1024

type Stream = 'stdout' | 'stderr'

export interface ExecuteOptions extends Pick<SpawnOptions, 'signal' | 'keepsTerminal'> {
  /** For a caller that has no terminal, and takes Git's prompts another way. */
  env?: Record<string, string>
  onOutput?: (text: string, stream: Stream) => void
}

export interface Execution {
  outcome: 'done' | 'failed' | 'cancelled'
  /** As a terminal would leave it, and only its end if it is long. */
  output: string
}

const asOnScreen = (output: string) => output.replace(/\x1b\[[\d;?]*[A-Za-z]/g, '').replace(/^.*\r(?!\n|$)/gm, '')

/**
 * glibc gives the compressor's memory back to the system after each file that Git stores, which is a fifth of a large
 * add. Whatever Git starts inherits this, so commands whose hooks may run a whole build go without.
 */
const memoryTuningFor = ([, verb]: readonly string[]): Record<string, string> =>
  verb === 'add' && process.platform === 'linux' ? { MALLOC_TOP_PAD_: process.env.MALLOC_TOP_PAD_ ?? '4194304' } : {}

/** Runs the commands exactly as shown, and stops at the first that fails. */
export async function execute(
  folder: string,
  commands: readonly Command[],
  options: ExecuteOptions,
): Promise<Execution> {
  const { signal, keepsTerminal } = options
  let output = ''
  const decoders = { stdout: new StringDecoder(), stderr: new StringDecoder() }
  const filters = { stdout: new SecretFilter(), stderr: new SecretFilter() }
  const pass = (text: string, stream: Stream) => {
    output = (output + text).slice(-MAX_OUTPUT)
    if (text !== '') options.onOutput?.(text, stream)
  }
  const onOutput = (chunk: Buffer, stream: Stream) => pass(filters[stream].write(decoders[stream].write(chunk)), stream)
  const prompts = { GIT_TERMINAL_PROMPT: process.env.GIT_TERMINAL_PROMPT ?? '1', ...options.env }
  const succeeds = async (command: Command) => {
    if (!isGitCommand(command)) return runFileCommand(folder, command).then(() => true)
    const input = command.inputLines && bufferOf(inputOf(command.inputLines))
    const git = new Git(folder, { ...prompts, ...memoryTuningFor(command.argv), GIT_EDITOR: 'true' })
    const { status } = await git.spawn(command.argv.slice(1), { input, onOutput, signal, keepsTerminal })
    if (status === null && !signal?.aborted)
      onOutput(Buffer.from(`${/[^\n]$/.test(output) ? '\n' : ''}${KILLED}\n`), 'stderr')
    return status === 0
  }

  for (const command of commands) {
    const succeeded =
      !signal?.aborted &&
      (await succeeds(command).catch((error: unknown) =>
        onOutput(Buffer.from(`${describeProblem(explainFault(error))}\n`), 'stderr'),
      ))
    for (const stream of ['stdout', 'stderr'] as const) pass(filters[stream].end(), stream)
    if (!succeeded) return { outcome: signal?.aborted ? 'cancelled' : 'failed', output: asOnScreen(output) }
  }
  return { outcome: 'done', output: asOnScreen(output) }
}

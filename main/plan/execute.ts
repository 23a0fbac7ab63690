import { StringDecoder } from 'node:string_decoder'
import { inputOf, isGitCommand, type Command } from '../../shared/command/command'
import { messageOf } from '../../shared/wording'
import { bufferOf } from '../buffers'
import { Git } from '../git/git'
import { runFileCommand } from './file-command'

const MOST_OUTPUT = 64 * 1024

export interface ExecuteOptions {
  signal?: AbortSignal
  onOutput?: (text: string, stream: 'stdout' | 'stderr') => void
}

export interface Execution {
  outcome: 'done' | 'failed' | 'cancelled'
  /** As a terminal would leave it, and only its end if it is long. */
  output: string
}

const asOnScreen = (output: string) => output.replace(/\x1b\[[\d;?]*[A-Za-z]/g, '').replace(/^.*\r(?!\n|$)/gm, '')

/** Runs the commands exactly as shown, and stops at the first that fails. */
export async function execute(
  folder: string,
  commands: readonly Command[],
  options: ExecuteOptions,
): Promise<Execution> {
  let output = ''
  const decoders = { stdout: new StringDecoder(), stderr: new StringDecoder() }
  const onOutput = (chunk: Buffer, stream: 'stdout' | 'stderr') => {
    const text = decoders[stream].write(chunk)
    output = (output + text).slice(-MOST_OUTPUT)
    options.onOutput?.(text, stream)
  }
  const succeeds = async (command: Command) => {
    if (!isGitCommand(command)) return runFileCommand(folder, command).then(() => true)
    const input = command.inputLines && bufferOf(inputOf(command.inputLines))
    const git = new Git(folder, { GIT_EDITOR: 'true' })
    return (await git.spawn(command.argv.slice(1), { input, onOutput, signal: options.signal })).status === 0
  }

  for (const command of commands) {
    const succeeded =
      !options.signal?.aborted &&
      (await succeeds(command).catch((error: unknown) => onOutput(Buffer.from(`${messageOf(error)}\n`), 'stderr')))
    if (!succeeded) return { outcome: options.signal?.aborted ? 'cancelled' : 'failed', output: asOnScreen(output) }
  }
  return { outcome: 'done', output: asOnScreen(output) }
}

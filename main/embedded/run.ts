import { resolve } from 'node:path'
import type { GlobalMode } from '../../shared/pathspec/parse'
import { asBytes, toBytes, toText } from '../../shared/util/bytes'
import { ProblemError } from '../../shared/util/problem'
import { messageOf } from '../../shared/util/wording'
import { ConfigError, MultipleValuesError } from '../formats/config/file'
import { Call, Failure, DryRunEnded, unsupported, type Output } from './call'
import { COMMANDS } from './commands'
import { noteUse } from './store/cache'

export interface Request {
  folder: string
  /** The words after "git". */
  args: readonly string[]
  env: Record<string, string | undefined>
  /** As bytes. */
  input: string
  isDryRun: boolean
}

function takeGlobalOptions(call: Call, words: string[]): void {
  while (words[0]?.startsWith('-')) {
    const word = words.shift()!
    const mode = /^--(literal|glob|noglob|icase)-pathspecs$/.exec(word)?.[1]
    if (word === '-C') call.folder = resolve(call.folder, words.shift() ?? '')
    else if (word === '-c') call.settings.push(words.shift() ?? '')
    else if (mode) call.modes.push(mode as GlobalMode)
    else if (word.startsWith('--work-tree='))
      call.env.GIT_WORK_TREE = toText(asBytes(word.slice('--work-tree='.length)))
    else if (word !== '--no-optional-locks') throw unsupported(`the built-in backend has no git ${word}`)
  }
}

/** Converts an error to a `Failure` with Git's exit status for it, and its message as bytes. */
function asFailure(error: unknown): Failure {
  if (error instanceof Failure) return error
  if (error instanceof ConfigError) return new Failure(error.message, error instanceof MultipleValuesError ? 5 : 128)
  return new Failure(toBytes(messageOf(error)))
}

/**
 * Returns the exit status, or null if cancelled. A `NeedsGitError` is thrown instead, so that no caller mistakes it for
 * a command's negative answer.
 */
export async function run(request: Request, output: Output, signal: AbortSignal): Promise<number | null> {
  const call = new Call(toBytes(request.folder), { ...request.env }, request.input, signal, request.isDryRun, output)
  const words: string[] = request.args.map(toBytes)
  noteUse()
  try {
    takeGlobalOptions(call, words)
    call.name = words.shift() ?? ''
    call.args = words
    const command = COMMANDS.get(call.name)
    if (!command) throw call.lacks()
    return (await command(call)) ?? 0
  } catch (error) {
    if (error instanceof DryRunEnded) return 0
    if (signal.aborted) return null
    if (error instanceof ProblemError) throw error
    const { message, status } = asFailure(error)
    call.warn(`fatal: ${message}\n`)
    return status
  } finally {
    call.flush()
  }
}

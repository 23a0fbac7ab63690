import { execFile } from 'node:child_process'
import { createInterface } from 'node:readline/promises'
import { Writable } from 'node:stream'
import { promisify } from 'node:util'
import { HELPER_SWITCHES } from '../../../shared/features/remotes/prompt'
import { asBytes, toBytes, toText } from '../../../shared/util/bytes'
import type { Config } from '../../formats/config/config'
import { inputIsTerminal, standardInput } from '../../fs/standard-input'
import { Failure, type Call } from '../call'

async function askOnTerminal({ signal }: Call, question: string, isSecret: boolean): Promise<string> {
  const silence = new Writable({ write: (_chunk, _encoding, done) => done() })
  const terminal = createInterface({
    input: standardInput(),
    output: isSecret ? silence : process.stderr,
    terminal: true,
  })
  const interrupted = new AbortController()
  terminal.once('close', () => interrupted.abort())
  if (isSecret) process.stderr.write(question)
  try {
    return await terminal.question(question, { signal: AbortSignal.any([signal, interrupted.signal]) })
  } finally {
    terminal.close()
    if (isSecret) process.stderr.write('\n')
  }
}

async function askProgram({ env, signal }: Call, program: string, question: string): Promise<string> {
  // The window's askpass program is a shell script. Windows without Git has no shell, so run its helper directly.
  const isOurs = process.platform === 'win32' && program.endsWith('askpass.sh') && env.PATHLIGHT_ASKPASS_NODE
  const [file, ...args] = isOurs
    ? [isOurs, env.PATHLIGHT_ASKPASS_HELPER!, ...HELPER_SWITCHES, question]
    : [program, question]
  const { stdout } = await promisify(execFile)(file, args, {
    env: { ...env, ...(isOurs && { ELECTRON_RUN_AS_NODE: '1' }) },
    signal,
  })
  // The packaged app prints an empty line first.
  return (isOurs ? stdout.replace(/^\r\n/, '') : stdout).replace(/[\r\n][^]*/, '')
}

/** Asks for credentials as Git would, except that no credential helper is run and nothing is stored. */
export async function askCredentials(call: Call, config: Config, url: URL) {
  const configured = config.get('core.askpass')
  const program = call.env.GIT_ASKPASS || (configured && toText(asBytes(configured))) || call.env.SSH_ASKPASS
  const hasTerminal = call.env.GIT_TERMINAL_PROMPT !== '0' && inputIsTerminal()
  const ask = async (what: string, place: string) => {
    const question = `${what} for '${place}': `
    const asking = program
      ? askProgram(call, program, question)
      : hasTerminal
        ? askOnTerminal(call, question, what === 'Password')
        : null
    const answer = await asking?.catch(() => undefined)
    if (answer === undefined) throw new Failure(`could not read ${what} for '${toBytes(url.origin)}'`)
    return answer
  }
  const username = decodeURIComponent(url.username) || (await ask('Username', url.origin))
  return { username, password: await ask('Password', `${url.protocol}//${encodeURIComponent(username)}@${url.host}`) }
}

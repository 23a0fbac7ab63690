// Stands where Git's process would: the same words go in, and the same output and status come back.
import { ProblemError } from '../../shared/util/problem'
import { bufferOf } from '../fs/buffers'
import { connect } from '../../shared/ipc/channel'
import type { EngineProcess } from '../engine/host'
import type { GitResult, SpawnOptions } from '../git/git'
import type { Output } from './call'
import type { Request } from './run'
import type { Order, Report } from './serve'

type Runner = (request: Request, output: Output, signal: AbortSignal) => Promise<number | null>

// Loaded on demand, so that it costs nothing where Git is installed.
let runner: Runner = async (...args) => (await import('./run')).run(...args)

/** From now on the backend runs in a process of its own, started when it is first needed and again if it dies. */
export function hostEmbeddedIn(spawn: () => EngineProcess): void {
  const outputs = new Map<number, Output>()
  let [lastId, current] = [0, null as ((...order: Order) => Promise<unknown>) | null]
  const start = () => {
    const process = spawn()
    const { call, close } = connect<Report, Order>(process, (id, ...piece) =>
      Promise.resolve(outputs.get(id)?.(...piece)),
    )
    process.onExit(() => {
      current = null
      close(new ProblemError('The built-in backend stopped.', 'The repository may be too large for it; install Git.'))
    })
    return call
  }
  runner = async (request, output, signal) => {
    const [id, call] = [++lastId, (current ??= start())]
    outputs.set(id, output)
    signal.addEventListener('abort', () => void call(id, null).catch(() => undefined))
    return (await call(id, request).finally(() => outputs.delete(id))) as number | null
  }
}

export async function runEmbedded(folder: string, args: readonly string[], env: Request['env'], options: SpawnOptions) {
  const { input = '', maxBytes = Infinity, onOutput, signal, isTrial = false } = options
  const pieces = { stdout: [] as Buffer[], stderr: [] as Buffer[] }
  const output: Output = (data, stream) =>
    onOutput ? onOutput(bufferOf(data), stream) : void pieces[stream].push(bufferOf(data))
  const request = { folder, args, env, isTrial, input: Buffer.from(input).toString('latin1') }
  const status = await runner(request, output, AbortSignal.any(signal ? [signal] : []))
  const stdout = Buffer.concat(pieces.stdout)
  return {
    status,
    stdout,
    stderr: Buffer.concat(pieces.stderr).toString(),
    truncated: stdout.length > maxBytes,
  } satisfies GitResult
}

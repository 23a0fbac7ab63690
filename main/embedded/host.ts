// Hands the built-in backend to main/git. The backend takes Git's arguments, and returns the same output and status.
import { connect, type Port } from '../../shared/ipc/channel'
import { bufferOf } from '../fs/buffers'
import { setEmbeddedBackend, type EmbeddedBackend } from '../git/backend'
import { BackendStoppedError } from '../git/errors'
import type { Output } from './call'
import type { Request } from './run'
import type { FromBackend, ToBackend } from './serve'

type Runner = (request: Request, output: Output, signal: AbortSignal) => Promise<number | null>

interface BackendProcess extends Port {
  onExit: (listener: () => void) => void
}

/** From now on the backend runs in a process of its own, started when it is first needed and again if it dies. */
export function hostEmbeddedIn(spawn: () => BackendProcess): void {
  const outputs = new Map<number, Output>()
  let [lastId, current] = [0, null as ((...message: ToBackend) => Promise<unknown>) | null]
  const start = () => {
    const process = spawn()
    const { call, close } = connect<FromBackend, ToBackend>(process, (id, ...piece) =>
      Promise.resolve(outputs.get(id)?.(...piece)),
    )
    process.onExit(() => {
      current = null
      close(new BackendStoppedError())
    })
    return call
  }
  const runner: Runner = async (request, output, signal) => {
    const [id, call] = [++lastId, (current ??= start())]
    outputs.set(id, output)
    signal.addEventListener('abort', () => void call(id, null).catch(() => undefined))
    return (await call(id, request).finally(() => outputs.delete(id))) as number | null
  }
  setEmbeddedBackend(backendOf(runner))
}

export function backendOf(runner: Runner): EmbeddedBackend {
  return async (folder, args, env, options) => {
    const { input = '', maxBytes = Infinity, onOutput, signal, isDryRun = false } = options
    const pieces = { stdout: [] as Buffer[], stderr: [] as Buffer[] }
    const output: Output = (data, stream) =>
      onOutput ? onOutput(bufferOf(data), stream) : void pieces[stream].push(bufferOf(data))
    const request = { folder, args, env, isDryRun, input: Buffer.from(input).toString('latin1') }
    const status = await runner(request, output, AbortSignal.any(signal ? [signal] : []))
    const stdout = Buffer.concat(pieces.stdout)
    return {
      status,
      stdout,
      stderr: Buffer.concat(pieces.stderr).toString(),
      truncated: stdout.length > maxBytes,
    }
  }
}

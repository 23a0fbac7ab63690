import { ProblemError } from '../../shared/util/problem'
import type { Place } from '../plan/verb'
import type { ReadCall } from './reads'
import { connect, type Port } from '../../shared/ipc/channel'
import type { Engine } from './engine'
import type { EngineCall, EngineMethod } from './serve'

export interface EngineProcess extends Port {
  onExit: (listener: () => void) => void
  kill: () => void
}

export type EngineApi = Pick<Engine, EngineMethod>

interface Running {
  process: EngineProcess
  call: (...call: EngineCall) => Promise<unknown>
}

const SHORTEST_LIFE_MS = 500

class EngineExited extends Error {}

/** Runs the engine in another process, and replaces that process when it dies. */
export class EngineHost {
  readonly engine = new Proxy({} as EngineApi, {
    get:
      (_, method: EngineMethod) =>
      (...args: unknown[]) =>
        this.call(method, args),
  })
  private running: Running | null = null
  private isStopped = false

  constructor(
    private readonly spawn: () => EngineProcess,
    private readonly read: ReadCall,
    private readonly place: Place,
  ) {}

  warmUp(): void {
    if (!this.running && !this.isStopped) this.start()
  }

  stop(): void {
    this.isStopped = true
    this.running?.process.kill()
  }

  /** Engine calls change nothing, so a call that a crash interrupted is safe to retry. It is retried once. */
  private async call(method: EngineMethod, args: unknown[], isRetry = false): Promise<unknown> {
    if (this.isStopped) throw new ProblemError('The repository was closed.')
    try {
      return await (this.running ?? this.start()).call(this.place, method, args)
    } catch (error) {
      if (!(error instanceof EngineExited)) throw error
      if (!isRetry) return this.call(method, args, true)
      throw new ProblemError('The pathspec engine stopped twice over one request.', 'Try a narrower selection.')
    }
  }

  private start(): Running {
    const process = this.spawn()
    const { call, close } = connect<Parameters<ReadCall>, EngineCall>(process, this.read)
    const startedAt = Date.now()
    process.onExit(() => {
      this.running = null
      close(new EngineExited())
      // Restart at once, unless the process died while starting. Then wait until it is next needed.
      if (!this.isStopped && Date.now() - startedAt > SHORTEST_LIFE_MS) this.start()
    })
    return (this.running = { process, call })
  }
}

import type { Place } from '../plan/verb'
import { createReader } from '../state/create-reader'
import type { ReadCall } from './reads'
import { connect, type Port } from '../../shared/ipc/channel'
import { createEngine, type Engine } from './engine'

export type EngineMethod = keyof Engine
export type EngineCall = [place: Place, method: EngineMethod, args: unknown[]]

/** The engine's side of the channel. The engine reaches the repository only through the reads that its host serves. */
export function serveEngine(port: Port): void {
  let engine: Engine | undefined
  const host = connect<EngineCall, Parameters<ReadCall>>(port, (place, method, args): Promise<unknown> => {
    engine ??= createEngine(createReader(host.call), place)
    return (engine[method] as (...args: unknown[]) => Promise<unknown>).apply(engine, args)
  })
}

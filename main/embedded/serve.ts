import { connect, type Port } from '../../shared/ipc/channel'
import type { Output } from './call'
import { run, type Request } from './run'

/** A null request cancels the running request with that id. */
export type ToBackend = [id: number, request: Request | null]
export type FromBackend = [id: number, ...Parameters<Output>]

/** The backend's side of the channel. One process serves every repository, so they share its caches. */
export function serveEmbedded(port: Port): void {
  const running = new Map<number, AbortController>()
  const host = connect<ToBackend, FromBackend>(port, async (id, request) => {
    if (!request) return running.get(id)?.abort()
    const { signal } = running.set(id, new AbortController()).get(id)!
    const output: Output = (data, stream) => void host.call(id, data, stream)
    return run(request, output, signal).finally(() => running.delete(id))
  })
}

import type { Api, Bridge, CallName, AppEvent } from '../../shared/ipc'
import { unwrapReply } from '../../shared/util/problem'

export const bridge = (window as unknown as { pathlight: Bridge }).pathlight

export const api = new Proxy({} as Api, {
  get:
    (_, name: CallName) =>
    async (...args: unknown[]) =>
      unwrapReply(await bridge.call(name, args)),
})

const listeners = new Set<(event: AppEvent) => void>()
bridge.onEvent((event) => listeners.forEach((listener) => listener(event)))

/** Listens to the main process, until the returned function is called. */
export function onEvent(listener: (event: AppEvent) => void): () => void {
  listeners.add(listener)
  return () => void listeners.delete(listener)
}

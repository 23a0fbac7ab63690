import type { Api, Bridge, CallName } from '../../shared/ipc'
import { unwrapReply } from '../../shared/util/problem'

export const bridge = (window as unknown as { pathlight: Bridge }).pathlight

export const api = new Proxy({} as Api, {
  get:
    (_, name: CallName) =>
    async (...args: unknown[]) =>
      unwrapReply(await bridge.call(name, args)),
})

import { createBirpc } from 'birpc'
import { toReply, unwrapReply, type Reply } from '../util/problem'

/** One end of a message channel between two processes. */
export interface Port {
  post: (message: unknown) => void
  onMessage: (listener: (message: unknown) => void) => void
}

type Handler<Args extends unknown[]> = (...args: Args) => Promise<unknown>

/** Each end serves one function and calls the other's. */
export function connect<Served extends unknown[], Called extends unknown[]>(port: Port, serve: Handler<Served>) {
  const answer = (args: Served) => toReply(() => serve(...args))
  const remote = createBirpc<{ answer: (args: Called) => Promise<Reply> }, { answer: typeof answer }>(
    { answer },
    { post: port.post, on: port.onMessage, timeout: -1 },
  )
  return {
    call: async (...args: Called): Promise<unknown> => unwrapReply(await remote.answer(args)),
    /** Fails every call that is still waiting. */
    close: (reason: Error) => remote.$close(reason),
  }
}

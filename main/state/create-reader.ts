import { asBytes, type Bytes } from '../../shared/util/bytes'
import { isSpooled, consumeSpooled } from '../fs/spool'
import type { ReadCall, ReadName, Reader } from '../engine/reads'

/** Builds a `Reader` that forwards each read by name, so that the engine's process loads none of the reads' code. */
export function createReader(call: ReadCall, scope = asBytes('')): Reader {
  const within = (submodule: Bytes) => createReader(call, asBytes(`${scope}${submodule}/`))
  const readOf =
    (name: ReadName) =>
    (...args: unknown[]) =>
      call(scope, name, args).then((answer) => (isSpooled(answer) ? consumeSpooled(answer) : answer))
  // `then` must be undefined, or `await` would treat the proxy as a promise.
  const own: Record<string, unknown> = { scope, within, then: undefined }
  return new Proxy(own, { get: (_, name: ReadName) => (name in own ? own[name] : readOf(name)) }) as Reader
}

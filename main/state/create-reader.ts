import { asBytes, type Bytes } from '../../shared/util/bytes'
import { isSpooled, consumeSpooled } from '../fs/spool'
import type { ReadCall, ReadName, Reader } from '../engine/reads'

/** It knows the reads only by their type, so that the engine's process loads none of their code. */
export function createReader(call: ReadCall, scope = asBytes('')): Reader {
  const within = (submodule: Bytes) => createReader(call, asBytes(`${scope}${submodule}/`))
  const readOf =
    (name: ReadName) =>
    (...args: unknown[]) =>
      call(scope, name, args).then((answer) => (isSpooled(answer) ? consumeSpooled(answer) : answer))
  // With a `then`, it would pass for a promise.
  const own: Record<string, unknown> = { scope, within, then: undefined }
  return new Proxy(own, { get: (_, name: ReadName) => (name in own ? own[name] : readOf(name)) }) as Reader
}

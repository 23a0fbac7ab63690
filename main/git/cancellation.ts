// Cancels a long read, such as a rehearsal or a diff, once the window no longer needs its result.
import { createHash } from 'node:crypto'
import { CancelledError } from '../../shared/util/problem'
import type { Git } from './git'

const running = new Map<AbortController, string>()

/** An id for a read, derived from what is read, so that every process computes the same one. */
export const tagOf = (subject: object): string => createHash('sha1').update(JSON.stringify(subject)).digest('hex')

/** Runs `work` with a signal that `cancelRead` aborts. */
export async function cancellable<T>(git: Git, tag: string, work: (signal: AbortSignal) => Promise<T>): Promise<T> {
  const controller = new AbortController()
  running.set(controller, git.folder + tag)
  try {
    return await work(controller.signal)
  } finally {
    running.delete(controller)
  }
}

/** Makes every running read with this tag end with a `CancelledError`. */
export function cancelRead(git: Git, tag: string): Promise<void> {
  for (const [controller, name] of running)
    if (name === git.folder + tag) controller.abort(new CancelledError('The read was abandoned.'))
  return Promise.resolve()
}

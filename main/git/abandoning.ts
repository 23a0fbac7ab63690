// A long read, such as a rehearsal or a diff, is stopped once the window has moved on.
import { createHash } from 'node:crypto'
import { CancelledError } from '../../shared/util/problem'
import type { Git } from './git'

const running = new Map<AbortController, string>()

export const tagOf = (subject: object): string => createHash('sha1').update(JSON.stringify(subject)).digest('hex')

export async function untilAbandoned<T>(git: Git, tag: string, work: (signal: AbortSignal) => Promise<T>): Promise<T> {
  const controller = new AbortController()
  running.set(controller, git.folder + tag)
  try {
    return await work(controller.signal)
  } finally {
    running.delete(controller)
  }
}

export function abandon(git: Git, tag: string): Promise<void> {
  for (const [controller, name] of running)
    if (name === git.folder + tag) controller.abort(new CancelledError('The read was abandoned.'))
  return Promise.resolve()
}

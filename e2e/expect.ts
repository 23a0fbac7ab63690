import { setTimeout as sleep } from 'node:timers/promises'
import { expect as base } from 'playwright/test'

/** Playwright's own intervals start at 100 ms and grow to a second, which is longer than most of our waits. */
export const POLL_INTERVALS = [20, 50, 100, 100, 200]

const READ_TIMEOUT_MS = 5000

/** Git deletes a file before it writes the new version, so a read can fail while a command is running. */
async function readWithRetries<T>(read: () => T | Promise<T>) {
  const deadline = Date.now() + READ_TIMEOUT_MS
  for (;;) {
    try {
      return await read()
    } catch (error) {
      if (Date.now() > deadline) throw error
      await sleep(50)
    }
  }
}

const poll: typeof base.poll = (read, options) =>
  base.poll(() => readWithRetries(read), {
    intervals: POLL_INTERVALS,
    ...(typeof options === 'string' ? { message: options } : options),
  })

/** Playwright's `expect`, except that `poll` asks more often, and asks again if its function throws. */
export const expect = new Proxy(base, { get: (target, name) => (name === 'poll' ? poll : target[name]) })

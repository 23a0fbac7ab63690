import { setImmediate as nextTurn } from 'node:timers/promises'

const TURN_MS = 8

/**
 * Maps with synchronous work, and lets the event loop run in between. For many small files this takes a fraction of the
 * time of the asynchronous calls, each of which is a round trip to another thread.
 */
export async function mapInTurns<T, R>(items: readonly T[], work: (item: T, at: number) => R): Promise<R[]> {
  const results: R[] = []
  for (let deadline = performance.now() + TURN_MS; results.length < items.length;) {
    results.push(work(items[results.length]!, results.length))
    if (performance.now() < deadline) continue
    await nextTurn()
    deadline = performance.now() + TURN_MS
  }
  return results
}

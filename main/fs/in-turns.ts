// For many small files, synchronous calls take a fraction of the time of the asynchronous ones, each of which is a round
// trip to another thread. These let the event loop run in between.
import { setImmediate as nextTurn } from 'node:timers/promises'

const TURN_MS = 8

/** Await the returned function before each piece of work. It gives a promise only when the turn is over. */
export function takeTurns(): () => Promise<void> | undefined {
  let deadline = performance.now() + TURN_MS
  let pause: Promise<void> | undefined
  const resume = () => {
    deadline = performance.now() + TURN_MS
    pause = undefined
  }
  return () => (performance.now() < deadline ? undefined : (pause ??= nextTurn().then(resume)))
}

export async function mapInTurns<T, R>(items: readonly T[], work: (item: T, at: number) => R): Promise<R[]> {
  const [results, turn] = [[] as R[], takeTurns()]
  for (const item of items) {
    const pause = turn()
    if (pause) await pause
    results.push(work(item, results.length))
  }
  return results
}

let lastTurn: Promise<unknown> = Promise.resolve()

/** Callers that wait together go on in turns of the event loop of their own, for work that holds it for a moment. */
export function ownTurn(): Promise<unknown> {
  return (lastTurn = lastTurn.then(() => nextTurn()))
}

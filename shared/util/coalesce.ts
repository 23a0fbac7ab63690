/**
 * Runs `work` now, or once more after the current run. All calls during a run share that one further run, so slow
 * answers do not queue up while the user types.
 */
export function coalesce(work: () => Promise<void>): () => Promise<void> {
  let running: Promise<void> | null = null
  let waiting: Promise<void> | null = null
  const start = () => (running = work().finally(() => (running = null)))
  return () => {
    if (!running) return waiting ?? start()
    const next = () => {
      waiting = null
      return start()
    }
    return (waiting ??= running.then(next, next))
  }
}

/**
 * Runs `work` now, or once more after the run that is under way. However many requests come in between, only the
 * last is served, so slow answers never queue up behind a fast typist.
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

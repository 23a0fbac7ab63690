/** Chromium records when the text of a new block with these attributes is first on screen. */
export const timed = (what: 'list' | 'plan') => ({ elementtiming: what })

/** A hidden window has no frames. */
const MAX_PAINT_WAIT_MS = 200

/** Until the first such text is on screen. The next animation frame comes well before that. */
export function timedTextShown(): Promise<void> {
  return new Promise((resolve) => {
    const observer = new PerformanceObserver(finish)
    function finish() {
      observer.disconnect()
      resolve()
    }
    observer.observe({ type: 'element', buffered: true })
    setTimeout(finish, MAX_PAINT_WAIT_MS)
  })
}

/** Chromium records when the text of a new block with these attributes is first on screen. */
export const timed = (what: 'list' | 'plan') => ({ elementtiming: what })

/** A hidden window never paints, so the wait needs a limit. */
const MAX_PAINT_WAIT_MS = 200

/** Resolves once the first such text is on screen. An animation frame would come too early. */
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

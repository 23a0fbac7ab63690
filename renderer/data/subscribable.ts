/** A store, a shared query, or anything else that tells when it has changed. */
export interface Subscribable {
  /** Returns a function that ends the subscription. */
  subscribe: (listener: () => void) => () => void
}

/** Changes whenever one of the sources does. */
export const combine = (sources: readonly Subscribable[]): Subscribable => ({
  subscribe(listener) {
    const subscriptions = sources.map((source) => source.subscribe(() => listener()))
    return () => subscriptions.forEach((unsubscribe) => unsubscribe())
  },
})

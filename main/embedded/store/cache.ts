// Caches that all calls share, in every repository. Each key identifies content, so no value can go stale.

const KEPT_WHILE_IDLE_MS = 5 * 60_000

const caches: { clear: () => void }[] = []

/** Clears itself when full, which costs less than tracking which entries were used last. */
export class Cache<V> extends Map<string, V> {
  constructor(private readonly maxSize: number) {
    super()
    caches.push(this)
  }

  keep(key: string, value: V): V {
    if (this.size >= this.maxSize) this.clear()
    this.set(key, value)
    return value
  }
}

let packs = {}

/** isomorphic-git's own cache. It holds whole packs in memory, so it is dropped after some idle time. */
export const packCache = (): object => packs

const expiry = setTimeout(() => {
  packs = {}
  for (const cache of caches) cache.clear()
}, KEPT_WHILE_IDLE_MS).unref()

export const noteUse = (): void => void expiry.refresh()

// What every call, in every repository, shares. Each key names content, so nothing here can go stale.

const KEPT_WHILE_IDLE_MS = 5 * 60_000

const caches: { clear: () => void }[] = []

/** It starts afresh when full, which costs less than tracking what was used last. */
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

/** isomorphic-git's own cache. It holds whole packs, so it is let go after a while. */
export const packCache = (): object => packs

const expiry = setTimeout(() => {
  packs = {}
  for (const cache of caches) cache.clear()
}, KEPT_WHILE_IDLE_MS).unref()

export const noteUse = (): void => void expiry.refresh()

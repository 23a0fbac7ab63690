/**
 * Caches pending and fulfilled results, but not failures. Beyond `max` results, the least recently used is dropped.
 */
export function memo<K, V>(
  load: (key: K) => Promise<V>,
  max = Infinity,
  identify: (key: K) => unknown = (key) => key,
): (key: K) => Promise<V> {
  const answers = new Map<unknown, Promise<V>>()
  return (key) => {
    const id = identify(key)
    const known = answers.get(id)
    const answer = known ?? load(key)
    if (!known) answer.catch(() => answers.delete(id))
    answers.delete(id)
    answers.set(id, answer)
    if (answers.size > max) answers.delete(answers.keys().next().value)
    return answer
  }
}

/** For keys that are plain data. */
export const memoJson = <K, V>(load: (key: K) => Promise<V>, max: number) => memo(load, max, JSON.stringify)

export const once = <V>(load: () => Promise<V>): (() => Promise<V>) => memo<void, V>(load)

/** A cache for values that are cheaper to load in bulk: the keys that are not cached yet are loaded in one call. */
export function memoEach<K, V>(
  load: (keys: K[]) => Promise<V[]>,
  identify: (key: K) => unknown = (key) => key,
): (keys: readonly K[]) => Promise<V[]> {
  const answers = new Map<unknown, V>()
  return async (keys) => {
    const missing = keys.filter((key) => !answers.has(identify(key)))
    if (missing.length > 0) (await load(missing)).forEach((answer, at) => answers.set(identify(missing[at]!), answer))
    return keys.map((key) => answers.get(identify(key))!)
  }
}

/** Like `memo`, with a limit on the sum of the sizes too. The two results that were used last always stay. */
export function sizedCache<V>(
  max: { count: number; size: number },
  sizeOf: (value: V) => number,
): (key: string, load: () => Promise<V>) => Promise<V> {
  const entries = new Map<string, { answer: Promise<V>; size: number }>()
  let total = 0
  const trim = () => {
    for (const [key, { size }] of entries) {
      if (entries.size <= 2 || (entries.size <= max.count && total <= max.size)) break
      entries.delete(key)
      total -= size
    }
  }
  return (key, load) => {
    const known = entries.get(key)
    const entry = known ?? { answer: load(), size: 0 }
    entries.delete(key)
    entries.set(key, entry)
    const keep = (value: V) => {
      if (entries.get(key) === entry) total += entry.size = sizeOf(value)
      trim()
    }
    if (!known) entry.answer.then(keep, () => entries.get(key) === entry && entries.delete(key))
    return entry.answer
  }
}

/** Loads the keys that are asked for together, or while a load is running, in one call. Nothing is cached. */
export function batched<K, V>(load: (keys: K[]) => Promise<V[]>): (key: K) => Promise<V> {
  let running: Promise<unknown> = Promise.resolve()
  let next: { keys: K[]; answers: Promise<V[]> } | null = null
  return async (key) => {
    if (!next) {
      const keys: K[] = []
      const answers = running
        .then(() => new Promise((resolve) => setTimeout(resolve)))
        .then(() => {
          next = null
          return load(keys)
        })
      running = answers.catch(() => undefined)
      next = { keys, answers }
    }
    const { keys, answers } = next
    const at = keys.push(key) - 1
    // One bad key must not fail the others.
    return answers.then(
      (values) => values[at]!,
      async (error: unknown) => {
        if (keys.length === 1) throw error
        return (await load([key]))[0]!
      },
    )
  }
}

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

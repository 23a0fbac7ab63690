const WORKERS = 32

/** Like `Promise.all` over a map, without opening more files at once than a process may. */
export async function mapLimited<T, R>(
  items: readonly T[],
  work: (item: T) => Promise<R>,
  atOnce = WORKERS,
): Promise<R[]> {
  const results = new Array<R>(items.length)
  let next = 0
  const worker = async () => {
    for (let at = next++; at < items.length; at = next++) results[at] = await work(items[at]!)
  }
  await Promise.all(Array.from({ length: atOnce }, worker))
  return results
}

/** Like `Promise.all`, but a failure is thrown only once all the work has ended, so that none is still under way. */
export async function allEnded<T extends readonly unknown[] | []>(work: T) {
  await Promise.allSettled(work)
  return Promise.all(work)
}

/**
 * Stops at the first failure, but throws it only once the work already started has ended, so that nothing is still
 * writing when the caller handles it.
 */
export async function mapUntilFailure<T, R>(
  items: readonly T[],
  work: (item: T) => Promise<R>,
  atOnce = WORKERS,
): Promise<R[]> {
  const errors: unknown[] = []
  const results = await mapLimited(
    items,
    async (item) => (errors.length > 0 ? undefined : work(item).catch((error: unknown) => void errors.push(error))),
    atOnce,
  )
  if (errors.length > 0) throw errors[0]
  return results as R[]
}

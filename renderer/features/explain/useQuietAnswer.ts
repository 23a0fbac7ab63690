import { useEffect, useState } from 'react'

/** Long enough that typing asks nothing. */
const DELAY_MS = 200

/**
 * For what only explains: it is asked once `ask` has stopped changing, and a failure is null, since the plan stands
 * without it. The last answer stays until the new one is in, and `isFresh` tells which it is.
 */
export function useQuietAnswer<T>(ask: () => Promise<T>): { value: T | null | undefined; isFresh: boolean } {
  const [answer, setAnswer] = useState<{ value: T | null; to: unknown }>()
  useEffect(() => {
    let isCurrent = true
    const take = (value: T | null) => isCurrent && setAnswer({ value, to: ask })
    const timer = setTimeout(() => void ask().then(take, () => take(null)), DELAY_MS)
    return () => {
      isCurrent = false
      clearTimeout(timer)
    }
  }, [ask])
  return { value: answer?.value, isFresh: answer?.to === ask }
}

import { useEffect, useLayoutEffect, useRef, useState } from 'react'

/** The same object for as long as its content is the same. */
export function useStable<T>(value: T): T {
  const [kept, keep] = useState(value)
  if (kept === value || JSON.stringify(kept) === JSON.stringify(value)) return kept
  keep(value)
  return value
}

/** The value, once it has stopped changing for a moment. */
export function useDebounced<T>(value: T, ms: number): T {
  const [settled, settle] = useState(value)
  useEffect(() => {
    const timer = setTimeout(() => settle(value), ms)
    return () => clearTimeout(timer)
  }, [value, ms])
  return settled
}

/** Like `useDebounced`, but a change that comes by itself, such as a click, passes at once. */
export function useDebouncedRepeats<T>(value: T, ms: number): T {
  const [settled, settle] = useState(value)
  const changedAt = useRef(-Infinity)
  useLayoutEffect(() => {
    const isRepeat = performance.now() - changedAt.current < 2 * ms
    changedAt.current = performance.now()
    if (!isRepeat) return settle(value)
    const timer = setTimeout(() => settle(value), ms)
    return () => clearTimeout(timer)
  }, [value, ms])
  return settled
}

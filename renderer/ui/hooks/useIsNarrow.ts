import { useLayoutEffect, useRef, useState } from 'react'

/** Whether the element that gets the ref is narrower than `width`, for what a container query cannot change. */
export function useIsNarrow<Measured extends HTMLElement>(width: number) {
  const ref = useRef<Measured>(null)
  const [isNarrow, setNarrow] = useState(false)
  useLayoutEffect(() => {
    const element = ref.current!
    const measure = () => setNarrow(element.clientWidth < width)
    const observer = new ResizeObserver(measure)
    observer.observe(element)
    measure()
    return () => observer.disconnect()
  }, [width])
  return [ref, isNarrow] as const
}

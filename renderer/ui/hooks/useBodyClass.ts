import { useLayoutEffect } from 'react'

/** For styles in a distant part of the window. A `:has()` that high up would restyle all of it at every change. */
export function useBodyClass(name: string, isOn = true): void {
  useLayoutEffect(() => {
    if (!isOn) return
    document.body.classList.add(name)
    return () => document.body.classList.remove(name)
  }, [name, isOn])
}

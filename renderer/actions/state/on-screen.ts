import { useLayoutEffect } from 'react'

/** The parts that are rendered now. One that has failed to render shows no plan, so Run must not count on it. */
export const onScreen = new Set<'command bar' | 'plan'>()

export function useOnScreen(part: 'command bar' | 'plan'): void {
  useLayoutEffect(() => {
    onScreen.add(part)
    return () => void onScreen.delete(part)
  }, [part])
}

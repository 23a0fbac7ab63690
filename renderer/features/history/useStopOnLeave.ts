import { useEffect } from 'react'
import { api } from '../../data/bridge'

/** Stops the searches and blames that are still running when the component unmounts. */
export function useStopOnLeave(): void {
  // With the repository closed there is nothing to stop.
  useEffect(() => () => void api.stopSearching().catch(() => undefined), [])
}

import { useEffect, useState } from 'react'
import { toProblem, type Problem } from '../../../shared/util/problem'

export interface Answer<T> {
  value?: T
  problem?: Problem
}

/** Asks again whenever `ask` changes, and keeps the last answer until the new one is in, so nothing flickers. */
export function useAnswer<T>(ask: (isWanted: () => boolean) => Promise<T>): Answer<T> {
  const [answer, setAnswer] = useState<Answer<T>>({})
  useEffect(() => {
    let isCurrent = true
    ask(() => isCurrent).then(
      (value) => isCurrent && setAnswer({ value }),
      (error: unknown) => isCurrent && setAnswer({ problem: toProblem(error) }),
    )
    return () => void (isCurrent = false)
  }, [ask])
  return answer
}

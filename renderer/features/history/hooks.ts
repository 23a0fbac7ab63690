import { useCallback, useEffect, useState } from 'react'
import type { ArgsOf, CallName, ResultOf } from '../../../shared/ipc'
import { toProblem } from '../../../shared/util/problem'
import { api } from '../../data/bridge'
import { generationOf, useApp } from '../../data/app'
import { pause } from '../../data/pause'
import { useStable } from '../../ui/hooks/stable'
import { useAnswer, type Answer } from '../../data/query/useQuery'

/**
 * Makes a call, and again when its arguments change or the repository is refreshed. The last answer stays until the
 * next is in, so it comes with the arguments that it belongs to.
 */
export function useCall<Name extends CallName>(name: Name, ...given: ArgsOf<Name>) {
  const args = useStable(given)
  const generation = useApp(generationOf)
  const { value, problem } = useAnswer(
    useCallback(async () => {
      const call = api[name] as (...args: ArgsOf<Name>) => Promise<ResultOf<Name>>
      return { result: await call(...args), args, generation }
    }, [name, args, generation]),
  )
  return { value: value?.result, args: value?.args, problem }
}

/** Asks again and again until an answer is the last. Each `ask` starts over. */
export function usePolled<T>(ask: (last?: T) => Promise<T>, isLast: (answer: T) => boolean, ms: number): Answer<T> {
  const [answer, setAnswer] = useState<Answer<T>>({})
  useEffect(() => {
    let isCurrent = true
    const poll = async () => {
      for (let value = await ask(); isCurrent; value = await ask(value)) {
        setAnswer({ value })
        if (isLast(value)) return
        await pause(ms)
        if (!isCurrent) return
      }
    }
    poll().catch((error: unknown) => isCurrent && setAnswer({ problem: toProblem(error) }))
    return () => void (isCurrent = false)
  }, [ask, isLast, ms])
  return answer
}

/** When the page goes, so does whatever Git was still looking for on its behalf. */
export function useStopOnLeave(): void {
  // With the repository closed there is nothing to stop.
  useEffect(() => () => void api.stopSearching().catch(() => undefined), [])
}

import { useMemo, useEffectEvent, useEffect, useSyncExternalStore } from 'react'
import { useApp, generationOf, rootOf } from '../app'
import type { Answer, Query } from './query'
import { QueryWatcher, requestFor } from './watcher'

export interface QueryResult<Args, Data> extends Answer<Args, Data> {
  /** Whether the answer is for the present arguments and state. */
  isCurrent: boolean
}

function watch<Args extends unknown[], Data>(query: Query<Args, Data>) {
  let listener: (() => void) | undefined
  const watcher = new QueryWatcher(query, { onChange: () => listener?.() })
  const subscribe = (onChange: () => void) => {
    listener = onChange
    return () => watcher.want(null)
  }
  return { watcher, subscribe }
}

/**
 * Fetches for one component, and again when the arguments or the query's scope change. The last answer stays until
 * the next is in, unless it is of another repository. With null for `args`, and after a failure, there is no data.
 * The query must be the same object at each render.
 */
export function useQuery<Args extends unknown[], Data>(
  query: Query<Args, Data>,
  args: NoInfer<Args> | null,
): QueryResult<Args, Data> {
  const { scope = 'state' } = query
  // Renders again when the part of the key that comes from the app's state changes.
  useApp((app) => scope !== 'app' && (scope === 'state' ? generationOf(app) : generationOf(app) !== null))
  const root = useApp((app) => (scope === 'app' ? null : rootOf(app)))
  const isWanted = args !== null
  // eslint-disable-next-line react-hooks/exhaustive-deps -- A new watcher starts with no answer.
  const { watcher, subscribe } = useMemo(() => watch(query), [query, root, isWanted])
  const { data, args: answered, problem, hash } = useSyncExternalStore(subscribe, () => watcher.answer)

  const request = args && requestFor(query, args)
  const send = useEffectEvent(() => watcher.want(request))
  useEffect(() => send(), [watcher, request?.hash])

  const isCurrent = request !== null && request.hash === hash
  return problem ? { problem, isCurrent } : { data, args: answered, isCurrent }
}

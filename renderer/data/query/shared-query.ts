import { useSyncExternalStore } from 'react'
import { combine, type Subscribable } from '../subscribable'
import { perRepository, type Lifetime } from '../per-repository'
import { shownRoot, generationOf, useApp } from '../app'
import { showError } from '../notices'
import { memoizeLast } from '../memoize'
import type { Answer, Query } from './query'
import { QueryWatcher, requestFor, type QueryRequest } from './watcher'

interface Options<Args, Data> {
  /** The present arguments, read from `sources` and the app's state. With null, the last answer stays as it is. */
  args: (answer: Answer<Args, Data>) => Args | null
  sources?: () => readonly Subscribable[]
  /** How long a repository's last answer is kept. By default `while-shown`. */
  lifetime?: Lifetime
  /** For state of the interface that has to follow the data, such as a selection. */
  onData?: (data: Data, previous: Data | undefined, args: Args) => void
  /** A failure is shown as a notice, unless a component shows the answer's `problem`. */
  showsOwnProblem?: boolean
}

/** The answer to a query for the shown repository. After a failure it has the last data, as well as the problem. */
export interface SharedQuery<Args, Data> extends Subscribable {
  /** A React hook. */
  use: <Selected>(selector: (answer: Answer<Args, Data>) => Selected) => Selected
  get: () => Answer<Args, Data>
  /** Whether the answer is for the present arguments and state. */
  isCurrent: () => boolean
  /** For when the data has changed though the arguments and the state have not. */
  refetch: () => void
  /** For newer data that an event or another call has brought. */
  setData: (data: Data) => void
}

const starters: (() => void)[] = []

/** Call it once, after the slots are filled. */
export const startSharedQueries = (): void => starters.forEach((start) => start())

/**
 * A query whose arguments come from stores, and whose one answer is read in many places, also outside React.
 * It is kept up to date whether or not a component shows it. Call this at the top level of a module.
 */
export function sharedQuery<Args extends unknown[], Data>(
  query: Query<Args, Data>,
  { args, sources, lifetime = 'while-shown', onData, showsOwnProblem }: NoInfer<Options<Args, Data>>,
): SharedQuery<Args, Data> {
  const isOfApp = query.scope === 'app'
  const watchers = perRepository<QueryWatcher<Args, Data>>(isOfApp ? 'always' : lifetime, (old) => old.want(null))
  const listeners = new Set<() => void>()
  const onChange = () => [...listeners].forEach((listener) => listener())
  let revision = 0

  function shownWatcher(): QueryWatcher<Args, Data> {
    const root = isOfApp ? null : shownRoot()
    const onError = showsOwnProblem ? undefined : showError
    if (!watchers.has(root)) watchers.set(root, new QueryWatcher(query, { onData, onError, onChange }))
    return watchers.get(root)!
  }
  const get = () => shownWatcher().answer

  // The sources change far more often than the arguments do, and a key can be long.
  const memoizedRequest = memoizeLast((_generation: number | null, revision: number, ...given: Args) =>
    requestFor(query, given, revision),
  )
  function request(): QueryRequest<Args> | null {
    const generation = generationOf(useApp.getState())
    const given = isOfApp || generation !== null ? args(get()) : null
    return given && memoizedRequest(generation, revision, ...given)
  }
  const update = () => shownWatcher().want(request())
  starters.push(() => combine([useApp, ...(sources?.() ?? [])]).subscribe(update))

  const subscribe = (listener: () => void) => {
    listeners.add(listener)
    return () => void listeners.delete(listener)
  }
  const withSwitches = combine([{ subscribe }, useApp])
  return {
    use: function useAnswer(selector) {
      return useSyncExternalStore(withSwitches.subscribe, () => selector(get()))
    },
    get,
    subscribe,
    isCurrent: () => get().hash !== undefined && get().hash === request()?.hash,
    refetch() {
      revision++
      update()
    },
    setData: (data) => shownWatcher().setData(data),
  }
}

import { useSyncExternalStore } from 'react'
import { useApp, rootOf, shownRoot } from './app'
import { combine } from './subscribable'

/** How long something that belongs to a repository is kept. */
export type Lifetime =
  /** Until the window shows another repository. */
  | 'while-shown'
  /** Until the repository's tab is closed. */
  | 'while-open'
  | 'always'

/** A value for each repository root, and under null one for a window with no repository. */
export function perRepository<Value>(lifetime: Lifetime, onForget?: (value: Value) => void): Map<string | null, Value> {
  const values = new Map<string | null, Value>()
  useApp.subscribe((state, before) => {
    if (lifetime === 'always' || rootOf(state) === rootOf(before)) return
    for (const [root, value] of values) {
      if (lifetime === 'while-open' && state.tabs.some((tab) => tab.root === root)) continue
      values.delete(root)
      onForget?.(value)
    }
  })
  return values
}

/** Used like a zustand store. Without a `root`, its functions work on the shown repository. */
export interface RepositoryStore<State> {
  (): State
  <Selected>(selector: (state: State) => Selected): Selected
  getState: (root?: string | null) => State
  setState: (changes: Partial<State> | ((state: State) => Partial<State>), root?: string | null) => void
  /** Tells of changes to the shown repository's state. A switch to another repository is not one. */
  subscribe: (listener: (state: State, before: State) => void) => () => void
}

/** State of the interface that each repository has for itself. It starts as `initial` in each. */
export function repositoryStore<State extends object>(lifetime: Lifetime, initial: State): RepositoryStore<State> {
  const states = perRepository<State>(lifetime)
  const listeners = new Set<(state: State, before: State) => void>()
  const getState = (root = shownRoot()) => states.get(root) ?? initial

  const setState: RepositoryStore<State>['setState'] = (changes, root = shownRoot()) => {
    const before = getState(root)
    const state = { ...before, ...(typeof changes === 'function' ? changes(before) : changes) }
    states.set(root, state)
    if (root === shownRoot()) listeners.forEach((listener) => listener(state, before))
  }
  const subscribe: RepositoryStore<State>['subscribe'] = (listener) => {
    listeners.add(listener)
    return () => void listeners.delete(listener)
  }

  const source = combine([{ subscribe }, useApp])
  function useState(selector: (state: State) => unknown = (state) => state) {
    return useSyncExternalStore(source.subscribe, () => selector(getState()))
  }
  return Object.assign(useState as RepositoryStore<State>, { getState, setState, subscribe })
}

import type { ArgsOf, ResultOf, CallName } from '../../../shared/ipc'
import type { Problem } from '../../../shared/util/problem'
import type { Subscribable } from '../subscribable'
import { api } from '../bridge'

export interface FetchContext<Data> {
  /** Aborted once nobody wants the answer any more. Check it between two calls. */
  signal: AbortSignal
  /** The data that is on screen meanwhile. It is of the same repository, but may be for other arguments. */
  previous: Data | undefined
  /** Shows data before the fetch has ended, for an answer that comes in bit by bit. */
  report: (data: Data) => void
}

/** Something that a query waits for before it is sent. */
export interface Dependency extends Subscribable {
  isReady: () => boolean
}

export interface QueryOptions<Args> {
  /**
   * What the answer depends on besides the arguments: the repository's `state`, so that each refresh fetches it again
   * (the default); only which `repository` is shown; or nothing, for a query of the `app`.
   */
  scope?: 'state' | 'repository' | 'app'
  /** By default, a query of a repository waits for `firstListPainted`. Give null if it does not need the engine. */
  after?: Dependency | null
  /** While a request is out no other is sent, and after it only the latest. For arguments that follow typing. */
  oneAtATime?: boolean
  /** How long the arguments must stay the same before they are sent. */
  debounceMs?: number | ((args: Args, previous: Args | undefined) => number)
}

/** How to fetch one kind of data. The arguments are part of the cache key, so they must be plain JSON. */
export interface Query<Args extends unknown[], Data> extends QueryOptions<Args> {
  /** Unique among the queries. */
  name: string
  fetch: (args: Args, context: FetchContext<Data>) => Promise<Data>
}

/** The latest answer to a query. It stays until the next is in, so it may be for older arguments. */
export interface Answer<Args, Data> {
  data?: Data
  /** The arguments that `data` was fetched with. */
  args?: Args
  /** Why the latest request failed. */
  problem?: Problem
}

/** Only infers the types. */
export const defineQuery = <Args extends unknown[], Data>(query: Query<Args, Data>) => query

/** A query that makes one call. */
export function callQuery<Name extends CallName>(name: Name, options?: QueryOptions<ArgsOf<Name>>) {
  const call = api[name] as (...args: ArgsOf<Name>) => Promise<ResultOf<Name>>
  return defineQuery<ArgsOf<Name>, ResultOf<Name>>({ name, fetch: (args) => call(...args), ...options })
}

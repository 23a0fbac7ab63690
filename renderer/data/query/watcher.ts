import { QueryObserver, type QueryObserverResult } from '@tanstack/react-query'
import { shallow } from 'zustand/shallow'
import { RepositoryChangedError, toProblem } from '../../../shared/util/problem'
import { generationOf, useApp, shownRoot } from '../app'
import { hashOf, queryClient, type QueryKey } from './client'
import type { Query, Answer, Dependency } from './query'
import { firstListPainted } from './order'

export interface QueryRequest<Args> {
  args: Args
  key: QueryKey
  hash: string
}

/** Null if the query needs a repository and none can be asked. A new `revision` fetches the same arguments again. */
export function requestFor<Args extends unknown[]>(
  { name, scope = 'state' }: Pick<Query<Args, unknown>, 'name' | 'scope'>,
  args: Args,
  revision = 0,
): QueryRequest<Args> | null {
  const generation = generationOf(useApp.getState())
  if (scope !== 'app' && generation === null) return null
  const root = scope === 'app' ? null : shownRoot()
  const key: QueryKey = [root, scope === 'state' ? generation : null, name, revision, ...args]
  return { args, key, hash: hashOf(key) }
}

export interface WatchedAnswer<Args, Data> extends Answer<Args, Data> {
  /** Of the request that was answered last, with data or with a problem. */
  hash?: string
}

export interface WatcherEvents<Args, Data> {
  onData?: (data: Data, previous: Data | undefined, args: Args) => void
  onError?: (error: unknown) => void
  /** After any change of the answer. */
  onChange: () => void
}

interface Sent<Args, Data> {
  request: QueryRequest<Args>
  observer: QueryObserver<Data, Error, Data, Data, QueryKey>
  /** The last result that was taken over into the answer. */
  taken?: QueryObserverResult<Data>
}

/**
 * Follows one query, in one repository, as its arguments change. It decides when a request goes to the query cache,
 * and keeps the last answer meanwhile. Its observer calls back at once, with no timer between an answer and its render.
 */
export class QueryWatcher<Args extends unknown[], Data> {
  answer: WatchedAnswer<Args, Data> = {}
  private wanted: QueryRequest<Args> | null = null
  private sent: Sent<Args, Data> | null = null
  private debounce: ReturnType<typeof setTimeout> | undefined
  private stopWaiting: (() => void) | undefined

  constructor(
    private readonly query: Query<Args, Data>,
    private readonly events: WatcherEvents<Args, Data>,
  ) {}

  /** Asks for this answer from now on. Null cancels what is under way, and keeps the last answer. */
  want(request: QueryRequest<Args> | null): void {
    const isSame = request?.hash === this.wanted?.hash
    this.wanted = request
    if (!isSame) {
      clearTimeout(this.debounce)
      const { debounceMs = 0 } = this.query
      const ms = request && (typeof debounceMs === 'number' ? debounceMs : debounceMs(request.args, this.answer.args))
      this.debounce = ms ? setTimeout(() => this.endDebounce(), ms) : undefined
      this.advance()
    }
    // Equal arguments need no new request, but callers compare them by identity.
    if (
      request &&
      request.hash === this.answer.hash &&
      !this.answer.problem &&
      !shallow(request.args, this.answer.args)
    )
      this.publish({ ...this.answer, args: request.args })
  }

  /** Replaces the data with newer data that came another way. */
  setData(data: Data): void {
    if (this.sent) queryClient.setQueryData<Data>(this.sent.request.key, () => data)
    else this.publish({ ...this.answer, data, problem: undefined })
  }

  private endDebounce(): void {
    this.debounce = undefined
    this.advance()
  }

  private advance(): void {
    const { wanted, sent, query } = this
    this.stopWaiting?.()
    this.stopWaiting = undefined
    if (wanted?.hash === sent?.request.hash) return
    if (wanted && query.oneAtATime && sent?.observer.getCurrentResult().isFetching) return
    this.release()
    // Cancelling runs the query's own code, which may have asked for something else.
    if (!wanted || wanted !== this.wanted || this.debounce !== undefined) return
    const { after = query.scope === 'app' ? null : firstListPainted } = query
    if (!after || after.isReady()) this.send(wanted)
    else this.waitFor(after)
  }

  private waitFor(dependency: Dependency): void {
    this.stopWaiting = dependency.subscribe(() => dependency.isReady() && this.advance())
  }

  private send(request: QueryRequest<Args>): void {
    const observer = new QueryObserver<Data, Error, Data, Data, QueryKey>(queryClient, {
      queryKey: request.key,
      queryHash: request.hash,
      queryFn: ({ signal }) =>
        this.query.fetch(request.args, {
          signal,
          previous: this.answer.data,
          report: (data) => void (signal.aborted || queryClient.setQueryData<Data>(request.key, () => data)),
        }),
    })
    const sent = (this.sent = { request, observer })
    observer.subscribe(() => this.take(sent))
    // The cache may have the answer already.
    this.take(sent)
  }

  private take(sent: Sent<Args, Data>): void {
    if (sent !== this.sent) return
    const { taken, request } = sent
    const result = (sent.taken = sent.observer.getCurrentResult())
    const { hash, args } = request.hash === this.wanted?.hash ? this.wanted : request
    if (result.isError && !result.isFetching) {
      // The window is about to switch, and will ask again when this repository is shown.
      if (result.error instanceof RepositoryChangedError || result.error === taken?.error) return
      this.publish({ ...this.answer, problem: toProblem(result.error), hash })
      this.events.onError?.(result.error)
    } else if (result.data !== undefined && result.data !== taken?.data) {
      const previous = this.answer.data
      this.answer = { data: result.data, args, hash }
      this.events.onData?.(result.data, previous, args)
      this.events.onChange()
    }
    if (!result.isFetching) this.advance()
  }

  /** With its last observer gone, a query is cancelled. It leaves the cache at once, as its data may be incomplete. */
  private release(): void {
    if (!this.sent) return
    const { observer } = this.sent
    this.sent = null
    observer.destroy()
    const query = observer.getCurrentQuery()
    if (query.getObserversCount() === 0) queryClient.getQueryCache().remove(query)
  }

  private publish(answer: WatchedAnswer<Args, Data>): void {
    this.answer = answer
    this.events.onChange()
  }
}

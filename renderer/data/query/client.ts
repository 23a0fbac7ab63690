import { QueryCache, QueryClient } from '@tanstack/react-query'
import { RepositoryChangedError } from '../../../shared/util/problem'

export type QueryKey = readonly [root: string | null, generation: number | null, name: string, ...args: unknown[]]

/** An argument can be a list of thousands of names, which is too long to serialize at every render. */
const serialized = new WeakMap<object, string>()

function serialize(part: unknown): string {
  if (typeof part !== 'object' || part === null) return String(JSON.stringify(part))
  if (!serialized.has(part)) serialized.set(part, JSON.stringify(part))
  return serialized.get(part)!
}

export const hashOf = (key: readonly unknown[]): string => key.map(serialize).join()

const queryCache: QueryCache = new QueryCache({
  // The same request would succeed once its repository is shown again.
  onError: (error, query) => void (error instanceof RepositoryChangedError && queryCache.remove(query)),
})

export const queryClient = new QueryClient({
  queryCache,
  defaultOptions: {
    queries: {
      queryKeyHashFn: hashOf,
      // A refresh changes the key, so an entry never goes out of date, and is of no use once nothing shows it.
      staleTime: Infinity,
      gcTime: 0,
      // Every call goes to another process of this app, and a failure is an answer that the user should see.
      networkMode: 'always',
      retry: false,
      refetchOnWindowFocus: false,
      refetchOnReconnect: false,
      // Comparing each answer with the one before would cost a keystroke more than it saves.
      structuralSharing: false,
    },
  },
})

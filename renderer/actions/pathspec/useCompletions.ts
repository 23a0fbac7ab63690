import { useState, type KeyboardEvent } from 'react'
import type { Completion } from '../../../shared/pathspec/completion'
import { useQuery } from '../../data/query/useQuery'
import { defineQuery, type Query } from '../../data/query/query'
import { afterFileList } from '../../data/query/order'
import { api } from '../../data/bridge'

/** A query that completes the text in its first argument, and its other arguments. */
export interface Completer<Rest extends unknown[]> {
  query: Query<[typed: string, ...Rest], Completion[]>
  args: Rest
}

/** Completions for `typed`, and the keys that move through them. With no `typed` there are none. */
export function useCompletions<Rest extends unknown[]>(
  { query, args }: Completer<Rest>,
  typed: string | null,
  accept: (completion: Completion) => void,
) {
  const [highlight, setHighlight] = useState({ typed, index: -1 })
  const { data: items = [], isCurrent } = useQuery(query, typed === null ? null : [typed, ...args])
  const active = highlight.typed === typed ? highlight.index : -1

  /** True if the key was one of ours. */
  const handleKey = (event: KeyboardEvent): boolean => {
    if (items.length === 0 || !isCurrent || event.ctrlKey || event.metaKey) return false
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key]
    const accepts = event.key === 'Tab' ? !event.shiftKey : event.key === 'Enter' && active >= 0
    if (step)
      setHighlight({
        typed,
        index: active < 0 && step < 0 ? items.length - 1 : (active + step + items.length) % items.length,
      })
    else if (accepts) accept(items[Math.max(active, 0)]!)
    else return false
    event.preventDefault()
    return true
  }
  return { items, active, handleKey }
}

/** Completes the paths of the working tree. */
export const pathCompletionsQuery = defineQuery({
  name: 'complete',
  scope: 'repository',
  oneAtATime: true,
  after: afterFileList,
  fetch: ([typed, mode]: [string, 'pattern' | 'names']) => api.complete(mode, typed),
})

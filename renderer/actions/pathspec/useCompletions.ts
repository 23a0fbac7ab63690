import { useEffect, useEffectEvent, useRef, useState, type KeyboardEvent } from 'react'
import type { Completion } from '../../../shared/pathspec/completion'
import { useQuery } from '../../data/query/useQuery'
import { defineQuery, type Query } from '../../data/query/query'
import { afterFileList } from '../../data/query/order'
import { api } from '../../data/bridge'

/** A query that completes the text in its first argument, and its other arguments. */
export interface Completer<Rest extends unknown[], Item = Completion> {
  query: Query<[typed: string, ...Rest], Item[]>
  args: Rest
  /** Tab waits for the list even if none is shown yet. */
  holdsTab?: boolean
}

/** Completions for `typed`, and the keys that move through them. With no `typed` there are none. */
export function useCompletions<Rest extends unknown[], Item>(
  { query, args, holdsTab }: Completer<Rest, Item>,
  typed: string | null,
  accept: (completion: Item) => void,
) {
  const [highlight, setHighlight] = useState({ typed, index: -1 })
  const { data: items = [], isCurrent } = useQuery(query, typed === null ? null : [typed, ...args])
  const active = highlight.typed === typed ? highlight.index : -1

  // A Tab that follows the typing closely finds the list of the keystroke before. It takes effect once the list is new.
  const tabbedAt = useRef<string | null>(null)
  const finishTab = useEffectEvent(() => {
    if (!isCurrent && tabbedAt.current === typed) return
    const first = tabbedAt.current === typed ? items[0] : undefined
    tabbedAt.current = null
    // `accept` renders at once, which React does not allow during an effect.
    if (first) queueMicrotask(() => accept(first))
  })
  useEffect(() => finishTab(), [isCurrent, typed])

  /** True if the key was one of ours. */
  const handleKey = (event: KeyboardEvent): boolean => {
    const isAwaited = holdsTab && typed !== null && !isCurrent
    if ((items.length === 0 && !isAwaited) || event.ctrlKey || event.metaKey) return false
    const isTab = event.key === 'Tab' && !event.shiftKey
    if (!isCurrent && !isTab) return false
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key]
    const accepts = isTab || (event.key === 'Enter' && active >= 0)
    if (!isCurrent) tabbedAt.current = typed
    else if (step)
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

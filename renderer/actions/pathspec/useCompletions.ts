import { useCallback, useState, type KeyboardEvent } from 'react'
import type { Completion } from '../../../shared/pathspec/completion'
import { useAnswer } from '../../data/query/useQuery'

/** Completions for `typed`, and the keys that move through them. With no `typed` there are none. */
export function useCompletions(
  complete: (typed: string) => Promise<Completion[]>,
  typed: string | null,
  accept: (completion: Completion) => void,
) {
  const [highlight, setHighlight] = useState({ typed, index: -1 })
  const { value } = useAnswer(
    useCallback(async () => ({ typed, items: typed === null ? [] : await complete(typed) }), [complete, typed]),
  )
  const items = typed === null ? [] : (value?.items ?? [])
  const active = highlight.typed === typed ? highlight.index : -1

  /** True if the key was one of ours. */
  const handleKey = (event: KeyboardEvent): boolean => {
    if (items.length === 0 || value?.typed !== typed || event.ctrlKey || event.metaKey) return false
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

import './search-list.css'
import { Command } from 'cmdk'
import { Search } from 'lucide-react'
import { useEffect, useEffectEvent, useMemo, useRef, useState, type KeyboardEvent, type ReactNode } from 'react'
import { useActionPreview, type ActionSource } from '../state/useActionPreview'
import type { Modifier } from './commands'

export interface Findable {
  key: string
  group?: string
  /** The command bar shows its command while it is highlighted. */
  action?: ActionSource
}

interface Props<Found> {
  label: string
  placeholder: string
  /** Gives the best few matches. It is called once for each query, as long as it stays the same function. */
  find: (query: string) => Found[]
  /** For matches that have to be fetched. Until `find` has them, Enter on such a match, or on none, waits. */
  fetching?: { onQuery: (query: string) => void; isPending: boolean; isFetched: (found: Found) => boolean }
  /** `held` is the key that was held with Enter. */
  onChoose: (found: Found, held?: Modifier) => void
  children: (found: Found) => ReactNode
}

/** A search field over a list, for more things than could be drawn. */
export function SearchList<Found extends Findable>({
  label,
  placeholder,
  find,
  fetching,
  onChoose,
  children,
}: Props<Found>) {
  const [query, setQuery] = useState('')
  const [highlighted, setHighlighted] = useState('')
  const found = useMemo(() => find(query), [find, query])
  const current = found.find(({ key }) => key === highlighted) ?? found[0]
  const { onFocus, onBlur } = useActionPreview(current?.action ?? null, { onAnyFocus: true })
  const waitingEnter = useRef<{ held?: Modifier } | null>(null)
  const onKeyDown = (event: KeyboardEvent) => {
    if (event.key !== 'Enter' || event.nativeEvent.isComposing) return
    event.preventDefault()
    const held = event.shiftKey ? 'Shift' : event.altKey ? 'Alt' : undefined
    if (fetching?.isPending && (!current || fetching.isFetched(current))) waitingEnter.current = { held }
    else if (current) onChoose(current, held)
  }
  const onFetched = useEffectEvent(() => {
    const enter = waitingEnter.current
    waitingEnter.current = null
    // Choosing renders at once, which cannot be done from within an effect.
    if (enter && current) queueMicrotask(() => onChoose(current, enter.held))
  })
  const isPending = fetching?.isPending
  useEffect(() => void (isPending || onFetched()), [isPending])
  const search = (text: string) => {
    waitingEnter.current = null
    fetching?.onQuery(text)
    setQuery(text)
    setHighlighted('')
  }
  return (
    <Command
      className="search-list"
      label={label}
      shouldFilter={false}
      vimBindings={false}
      disablePointerSelection
      loop
      value={current?.key ?? ''}
      onValueChange={setHighlighted}
      onKeyDown={onKeyDown}
    >
      <div className="toolbar search-field">
        <Search className="muted" />
        <Command.Input autoFocus {...{ placeholder, onFocus, onBlur }} value={query} onValueChange={search} />
      </div>
      <Command.List label="Matches">
        {found.length === 0 && <p className="muted">{isPending ? 'Searching…' : 'Nothing matches.'}</p>}
        {[...new Set(found.map(({ group }) => group))].map((heading) => (
          <Command.Group key={heading ?? ''} heading={heading}>
            {found
              .filter(({ group }) => group === heading)
              .map((each) => (
                <Command.Item key={each.key} className="search-item" value={each.key} onSelect={() => onChoose(each)}>
                  {children(each)}
                </Command.Item>
              ))}
          </Command.Group>
        ))}
      </Command.List>
    </Command>
  )
}

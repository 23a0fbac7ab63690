import './search-list.css'
import { Command } from 'cmdk'
import { Search } from 'lucide-react'
import { useMemo, useState, type ReactNode } from 'react'
import { useActionPreview, type ActionSource } from '../state/useActionPreview'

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
  onChoose: (found: Found) => void
  children: (found: Found) => ReactNode
}

/** A search field over a list, for more things than could be drawn. */
export function SearchList<Found extends Findable>({ label, placeholder, find, onChoose, children }: Props<Found>) {
  const [query, setQuery] = useState('')
  const [highlighted, setHighlighted] = useState('')
  const found = useMemo(() => find(query), [find, query])
  const current = found.find(({ key }) => key === highlighted) ?? found[0]
  const { onFocus, onBlur } = useActionPreview(current?.action ?? null, { onAnyFocus: true })
  const search = (text: string) => {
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
    >
      <div className="toolbar search-field">
        <Search className="muted" />
        <Command.Input autoFocus {...{ placeholder, onFocus, onBlur }} value={query} onValueChange={search} />
      </div>
      <Command.List label="Matches">
        {found.length === 0 && <p className="muted">Nothing matches.</p>}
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

import { useVirtualizer } from '@tanstack/react-virtual'
import { useEffect, useId, useRef, useState, type ComponentProps, type KeyboardEvent, type ReactNode } from 'react'
import { isMenuKey, openMenuOf } from './menu-key'
import type { Rows } from './rows'

interface Props<Row> extends Omit<ComponentProps<'div'>, 'children'> {
  rows: Rows<Row>
  rowHeight: number
  /** Rows may be taller than `rowHeight`. */
  wraps?: boolean
  /** The index of the row that has the keyboard focus, or -1. */
  active: number
  onActivate: (index: number, row: Row, keys: { shiftKey: boolean }) => void
  /** Each new object scrolls its row into view. */
  reveal?: { index: number } | null
  /** Called with the last row in view, whenever that changes. */
  onReach?: (index: number) => void
  /** `id` goes on the element that has the row's role. */
  children: (row: Row, index: number, id: string) => ReactNode
}

function indexAfterKey(key: string, active: number, count: number, rowsInView: number): number | undefined {
  const moves: Record<string, number> = {
    ArrowDown: 1,
    ArrowUp: -1,
    PageDown: rowsInView,
    PageUp: -rowsInView,
    End: count,
    Home: -count,
  }
  return key in moves ? Math.max(0, Math.min(count - 1, active + moves[key]!)) : undefined
}

/** A list of any length that holds only the rows in view, and is moved through with the keyboard. */
export function VirtualList<Row>({
  rows,
  rowHeight,
  wraps,
  active,
  onActivate,
  reveal,
  onReach,
  onKeyDown,
  children,
  className = '',
  ...rest
}: Props<Row>) {
  const scroller = useRef<HTMLDivElement>(null)
  const idPrefix = useId()
  const virtualizer = useVirtualizer({
    count: rows.count,
    getScrollElement: () => scroller.current,
    estimateSize: () => rowHeight,
    overscan: 5,
  })
  const items = virtualizer.getVirtualItems()
  const [first, last] = [items[0]?.index ?? 0, items.at(-1)?.index ?? -1]

  // The previous rows stay on screen while those of a refreshed list are being fetched.
  const [loaded, setLoaded] = useState({ rows })
  useEffect(() => {
    let isCurrent = true
    const wanted = Array.from({ length: last - first + 1 }, (_, offset) => rows.get(first + offset))
    // If a page cannot be fetched, the view's own query fails too and reports it.
    void Promise.allSettled(wanted).then(() => isCurrent && setLoaded({ rows }))
    return () => void (isCurrent = false)
  }, [rows, first, last])

  useEffect(() => void onReach?.(last), [onReach, last])

  useEffect(() => {
    if (!reveal) return
    const { startIndex = 0, endIndex = 0 } = virtualizer.range ?? {}
    const isNear = reveal.index >= startIndex - 1 && reveal.index <= endIndex + 1
    virtualizer.scrollToIndex(reveal.index, { align: isNear ? 'auto' : 'center' })
  }, [reveal, virtualizer])

  const handleKey = (event: KeyboardEvent<HTMLDivElement>) => {
    if (event.target !== event.currentTarget) return
    if (isMenuKey(event)) {
      event.preventDefault()
      return openMenuOf(document.getElementById(idPrefix + active))
    }
    const index = indexAfterKey(event.key, active, rows.count, Math.floor(event.currentTarget.clientHeight / rowHeight))
    if (index === undefined) return onKeyDown?.(event)
    event.preventDefault()
    virtualizer.scrollToIndex(index)
    void rows.get(index).then((row) => row !== undefined && onActivate(index, row, event))
  }

  return (
    <div
      ref={scroller}
      className={`virtual-list ${className}`}
      tabIndex={0}
      aria-activedescendant={active >= first && active <= last ? idPrefix + active : undefined}
      onKeyDown={handleKey}
      {...rest}
    >
      <div style={{ height: virtualizer.getTotalSize() }}>
        {items.map(({ index, start }) => {
          const row = rows.peek(index) ?? loaded.rows.peek(index)
          const style = { transform: `translateY(${start}px)`, [wraps ? 'minHeight' : 'height']: rowHeight }
          return (
            <div
              key={index}
              ref={wraps ? virtualizer.measureElement : undefined}
              data-index={index}
              className="virtual-row"
              style={style}
            >
              {row !== undefined && children(row, index, idPrefix + index)}
            </div>
          )
        })}
      </div>
    </div>
  )
}

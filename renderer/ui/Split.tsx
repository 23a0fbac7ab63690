import { useEffectEvent, useLayoutEffect, useRef, type ReactNode } from 'react'
import { Group, Panel, Separator, useDefaultLayout, useGroupRef, type Layout } from 'react-resizable-panels'
import { shareRoom } from './share-room'

export interface SplitPane {
  id: string
  /** Such as "40%". A size in pixels stays as it is when the window is resized. */
  size?: string
  /** In pixels. */
  minSize: number
  /**
   * The pixels that its content needs. It takes no more than that, unless the user drags it larger, and `size` is then
   * its share where room is short. All sizes of such a split are in percent.
   */
  need?: number
  content: ReactNode
}

interface Props {
  name: string
  orientation: 'horizontal' | 'vertical'
  panes: (SplitPane | false)[]
}

/** `dragged` is the layout that the user chose last. */
function fittedLayout(room: number, panes: SplitPane[], dragged: Layout | undefined): Layout {
  const sizes = panes.flatMap(({ size }) => (size ? parseFloat(size) : []))
  const unsized = (100 - sizes.reduce((sum, size) => sum + size, 0)) / (panes.length - sizes.length)
  const claims = panes.map(({ id, size, minSize, need = Infinity }) => ({
    weight: dragged?.[id] || (size ? parseFloat(size) : unsized),
    least: minSize,
    need,
  }))
  const pixels = shareRoom(room, claims)
  const total = pixels.reduce((sum, size) => sum + size, 0)
  return Object.fromEntries(panes.map(({ id }, at) => [id, (100 * pixels[at]!) / total]))
}

/** Resizable panes, whose sizes are remembered under `name`. */
export function Split({ name, orientation, panes }: Props) {
  const shown = panes.filter((pane) => pane !== false)
  const isFitted = shown.length > 1 && shown.some(({ need }) => need !== undefined)
  const { defaultLayout, onLayoutChanged } = useDefaultLayout({
    id: name,
    panelIds: shown.map(({ id }) => id),
    storage: localStorage,
    onlySaveAfterUserInteractions: isFitted,
  })
  const [groupRef, elementRef] = [useGroupRef(), useRef<HTMLDivElement>(null)]
  const fit = useEffectEvent(({ width, height }: DOMRectReadOnly) => {
    // Each line between two panes takes a pixel.
    const room = (orientation === 'vertical' ? height : width) - (shown.length - 1)
    const present = groupRef.current?.getLayout() ?? {}
    if (room > 0 && shown.every(({ id }) => id in present))
      groupRef.current!.setLayout(fittedLayout(room, shown, defaultLayout))
  })
  const needs = isFitted ? shown.map(({ id, minSize, need }) => `${id} ${minSize} ${need}`).join() : null
  useLayoutEffect(() => {
    if (needs === null) return
    // Its first call comes before the next paint, and after the group has registered its panes.
    const observer = new ResizeObserver(([entry]) => fit(entry!.contentRect))
    observer.observe(elementRef.current!)
    return () => observer.disconnect()
  }, [needs, elementRef])

  return (
    <Group {...{ orientation, defaultLayout, onLayoutChanged, groupRef, elementRef }}>
      {shown.flatMap(({ id, size, minSize, content }, at) => [
        at > 0 && <Separator key={`before-${id}`} className="splitter" aria-label="Resize" />,
        <Panel
          key={id}
          id={id}
          defaultSize={size}
          minSize={minSize}
          groupResizeBehavior={size?.endsWith('px') ? 'preserve-pixel-size' : undefined}
        >
          {content}
        </Panel>,
      ])}
    </Group>
  )
}

import type { ReactNode } from 'react'
import { Group, Panel, Separator, useDefaultLayout } from 'react-resizable-panels'

export interface SplitPane {
  id: string
  /** Such as "40%". A size in pixels stays as it is when the window is resized. */
  size?: string
  /** In pixels. */
  minSize: number
  content: ReactNode
}

interface Props {
  name: string
  orientation: 'horizontal' | 'vertical'
  panes: (SplitPane | false)[]
}

/** Resizable panes, whose sizes are remembered under `name`. */
export function Split({ name, orientation, panes }: Props) {
  const shown = panes.filter((pane) => pane !== false)
  const layout = useDefaultLayout({ id: name, panelIds: shown.map(({ id }) => id), storage: localStorage })
  return (
    <Group orientation={orientation} defaultLayout={layout.defaultLayout} onLayoutChanged={layout.onLayoutChanged}>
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

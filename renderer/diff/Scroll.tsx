import { FileDiff } from 'lucide-react'
import { memo, useEffect, useLayoutEffect, useMemo, useRef, type CSSProperties } from 'react'
import { attempt } from '../data/notices'
import { EmptyState } from '../ui/EmptyState'
import { ContextMenuFrame, contextParts, MenuGroups, MenuItem } from '../ui/menu-parts'
import { FileSection, itemId } from './file/FileSection'
import { gridHandlers } from './input/handlers'
import { lineMenu } from './input/line-menu'
import { holdSelection } from './input/selection'
import type { Viewer } from './model/viewer'
import { HEADER } from './scroll/heights'
import type { Slice } from './scroll/layout'
import { Screen } from './scroll/screen'
import { useViewer } from './useViewer'

/** Its choices are worked out as it opens, since the selection may be gone by the time one is chosen. */
const LineMenu = memo(function LineMenu({ viewer }: { viewer: Viewer }) {
  const groups = useMemo(() => (viewer.cursor ? lineMenu(viewer, viewer.cursor) : []), [viewer])
  return (
    <MenuGroups parts={contextParts} groups={groups}>
      {({ onSelect, ...choice }) => (
        <MenuItem parts={contextParts} {...choice} onSelect={() => attempt(Promise.resolve(onSelect()))} />
      )}
    </MenuGroups>
  )
})

function Grid({ viewer }: { viewer: Viewer }) {
  const scroller = useRef<HTMLDivElement>(null)
  const sizer = useRef<HTMLDivElement>(null)
  const content = useRef<HTMLDivElement>(null)
  const bar = useRef<HTMLDivElement>(null)
  const handlers = useMemo(() => gridHandlers(viewer), [viewer])
  const { slices } = viewer.viewport

  useLayoutEffect(() => {
    const parts = {
      scroller: scroller.current!,
      sizer: sizer.current!,
      content: content.current!,
      sidewaysBar: bar.current!,
    }
    const screen = (viewer.screen = new Screen(viewer, parts))
    return () => {
      screen.stop()
      viewer.screen = null
    }
  }, [viewer])
  useLayoutEffect(() => viewer.screen?.afterRender(slices))
  useEffect(() => {
    const hold = () => holdSelection(viewer)
    document.addEventListener('selectionchange', hold)
    return () => document.removeEventListener('selectionchange', hold)
  }, [viewer])

  const held = viewer.heldSpots()
  const sliceOf = new Map<Slice['file'], Slice | null>(held.map(({ file }) => [file, null]))
  for (const slice of slices) sliceOf.set(slice.file, slice)
  const { cursor } = viewer
  const drawn = cursor && sliceOf.get(cursor.file)
  const isCursorDrawn = drawn && (cursor.item === HEADER || (cursor.item >= drawn.from && cursor.item < drawn.to))
  return (
    <div className="diff-scroll">
      <ContextMenuFrame content={<LineMenu viewer={viewer} />}>
        <div
          ref={scroller}
          className={`virtual-list text-diff ${viewer.wraps ? 'wraps' : 'unwrapped'} ${viewer.isPlainFile ? 'plain-file' : ''}`}
          style={{ tabSize: viewer.settings.diffTabWidth } satisfies CSSProperties}
          role="grid"
          aria-label="Lines"
          aria-rowcount={-1}
          aria-multiselectable
          aria-busy={!viewer.isScreenLoaded}
          aria-activedescendant={isCursorDrawn ? itemId(viewer, cursor) : undefined}
          data-home={viewer.props.isHome || undefined}
          tabIndex={0}
          {...handlers}
        >
          <div ref={sizer} className="diff-sizer">
            <div ref={content} className="diff-content">
              {[...sliceOf]
                .sort(([a], [b]) => a.index - b.index)
                .map(([file, slice]) => (
                  <FileSection
                    key={file.id}
                    {...{ viewer, file, slice }}
                    held={held.flatMap((spot) => (spot.file === file ? spot.item : []))}
                  />
                ))}
            </div>
          </div>
        </div>
      </ContextMenuFrame>
      <div
        ref={bar}
        className="sideways-bar unused"
        aria-hidden
        tabIndex={-1}
        onScroll={() => viewer.screen?.sideways.follow()}
      >
        <div />
      </div>
    </div>
  )
}

/** The files in one scroll. Only what is in view is in the page. */
export const Scroll = memo(function Scroll({ viewer }: { viewer: Viewer }) {
  useViewer(viewer)
  if (viewer.shown.length > 0) return <Grid viewer={viewer} />
  if (viewer.source === null) return null
  if (viewer.total === 0) return viewer.props.empty ?? <EmptyState icon={FileDiff} title="No changes" />
  return (
    <EmptyState icon={FileDiff} title="No file selected">
      Select a file to see its changes.
    </EmptyState>
  )
})

import './diff.css'
import { useEffect, useId, useLayoutEffect, useRef, useState, type KeyboardEvent } from 'react'
import { flushSync } from 'react-dom'
import { generationOf, rootOf, useApp } from '../data/app'
import { ProblemState } from '../ui/Loading'
import { FindBar, type FindBarHandle } from './find/FindBar'
import { textSelection } from './input/selection'
import { closest, isInSlot } from './input/spots'
import { Viewer } from './model/viewer'
import { PickBar } from './PickBar'
import type { DiffViewerProps } from './props'
import { Scroll } from './Scroll'
import { Toolbar } from './toolbar/Toolbar'
import { useFiles } from './useSourceData'

function RepositoryDiffViewer(props: DiffViewerProps) {
  const id = useId()
  const [viewer] = useState(() => new Viewer(id, props))
  const settings = useApp((state) => state.settings)
  const generation = useApp(generationOf)
  useLayoutEffect(() => viewer.setProps(props, settings), [viewer, props, settings, generation])
  useEffect(() => () => viewer.dispose(), [viewer])
  const problem = useFiles(viewer, props.source, props.current ?? null)

  const [isFinding, setFinding] = useState(false)
  const findBar = useRef<FindBarHandle>(null)
  const openFind = () => {
    const selected = textSelection(viewer) ? String(getSelection()) : ''
    flushSync(() => setFinding(true))
    findBar.current?.focus(selected.includes('\n') ? undefined : selected.slice(0, 1000))
  }
  const closeFind = () => {
    setFinding(false)
    viewer.screen?.parts.scroller.focus()
  }
  const onKeyDown = (event: KeyboardEvent) => {
    const { key, shiftKey, altKey, target } = event
    if (event.defaultPrevented || isInSlot(target) || closest(target, '.diff-viewer') !== event.currentTarget) return
    const hasModifier = useApp.getState().platform === 'darwin' ? event.metaKey : event.ctrlKey
    if (hasModifier && !shiftKey && !altKey && key.toLowerCase() === 'f' && viewer.total > 0) openFind()
    else if (key === 'F3' && isFinding) findBar.current?.step(shiftKey ? -1 : 1)
    else if (key === 'Escape' && isFinding) closeFind()
    else return
    event.preventDefault()
  }

  return (
    <section className="pane diff-pane diff-viewer" aria-label={props.label ?? 'Diff'} onKeyDown={onKeyDown}>
      <Toolbar viewer={viewer} isFinding={isFinding} onFind={isFinding ? closeFind : openFind} />
      {isFinding && <FindBar viewer={viewer} ref={findBar} onClose={closeFind} />}
      {problem ? <ProblemState problem={problem} /> : <Scroll viewer={viewer} />}
      {!problem && <PickBar viewer={viewer} />}
    </section>
  )
}

/** Shows the files of a source with their changes. See `props.ts` for what a view can add. */
export function DiffViewer(props: DiffViewerProps) {
  return <RepositoryDiffViewer key={useApp(rootOf)} {...props} />
}

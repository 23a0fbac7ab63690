import type { ComponentProps, MouseEvent } from 'react'
import { attempt } from '../../data/notices'
import { actionsOf, extendPick, togglePick } from '../model/picks'
import { lineAt, type Spot } from '../model/viewed-file'
import type { Viewer } from '../model/viewer'
import { handleKey } from './keys'
import { copySelection } from './line-menu'
import { textSelection } from './selection'
import { closest, isInSlot, spotOf } from './spots'

/** What the mouse, the keys and the focus do among the lines. One set of handlers serves every row. */
export function gridHandlers(viewer: Viewer): ComponentProps<'div'> {
  /** The last row that a drag along the gutter has reached. */
  let dragged: Spot | null = null

  function pressGutter(spot: Spot, event: MouseEvent<HTMLElement>): void {
    const at = lineAt(spot)
    if (!at) return
    if (at.line.kind === 'context' || !actionsOf(viewer.props, spot.file)) return
    // Otherwise Shift and a drag would select text too.
    event.preventDefault()
    event.currentTarget.focus({ preventScroll: true })
    dragged = spot
    if (event.shiftKey) attempt(extendPick(viewer, spot))
    else togglePick(viewer, spot, [at.line])
  }

  return {
    onScroll: ({ currentTarget }) => viewer.onScroll(currentTarget),
    // Selecting past the edge scrolls that one line. All of them scroll instead.
    onScrollCapture({ target }) {
      if (!(target instanceof Element) || !target.matches('.code') || target.scrollLeft === 0) return
      const pixels = target.scrollLeft
      target.scrollLeft = 0
      viewer.screen?.sideways.scrollBy(pixels)
    },
    onWheel({ deltaX, deltaY, shiftKey, target }) {
      const sideways = shiftKey ? deltaX || deltaY : Math.abs(deltaX) > Math.abs(deltaY) ? deltaX : 0
      if (sideways !== 0 && !isInSlot(target)) viewer.screen?.sideways.scrollBy(sideways)
    },
    onKeyDown: (event) => handleKey(viewer, event),
    onMouseDown(event) {
      const { target, currentTarget, button, shiftKey } = event
      const spot = spotOf(viewer, target)
      dragged = null
      if (!spot || isInSlot(target) || closest(target, 'button, input, a')) return
      if (button === 0 && !shiftKey) currentTarget.dataset.selecting = spot.side ?? ''
      viewer.position.moveTo(spot, null)
      if (button === 0 && closest(target, '.gutter')) pressGutter(spot, event)
    },
    onMouseOver({ target, buttons }) {
      const spot = dragged && buttons === 1 ? spotOf(viewer, target) : null
      if (buttons !== 1) dragged = null
      if (!spot || spot.file !== dragged?.file || spot.item === dragged.item) return
      dragged = spot
      attempt(extendPick(viewer, spot))
    },
    onClick({ target }) {
      const spot = closest(target, '.diff-line:not(.pickable) > .gutter') && spotOf(viewer, target)
      const at = spot && lineAt(spot)
      if (at) viewer.props.onGutterClick?.(at)
    },
    onContextMenu(event) {
      const spot = isInSlot(event.target) ? null : spotOf(viewer, event.target)
      if (spot && lineAt(spot)) viewer.position.moveTo(spot, null)
      else event.preventDefault()
    },
    onCopy(event) {
      const selection = isInSlot(event.target) ? null : textSelection(viewer)
      if (!selection) return
      event.preventDefault()
      attempt(copySelection(viewer, selection))
    },
    onFocus({ target }) {
      viewer.held.focus = isInSlot(target) ? spotOf(viewer, target) : null
    },
    // The browser cannot scroll to a field that is kept out of view, when the user types on in it.
    onInput({ target }) {
      const spot = closest(target, '.parked') && spotOf(viewer, target)
      if (spot) viewer.position.moveTo(spot, 'middle')
    },
  }
}

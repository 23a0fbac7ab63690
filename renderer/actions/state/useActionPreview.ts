import { useEffect, useState, type FocusEvent } from 'react'
import type { Action } from '../../../shared/model/action'
import { useCommand } from './store'

/** An action, or a function that builds one if that is too slow to do in advance. */
export type ActionSource = Action | (() => Promise<Action>)

export const resolveAction = (source: ActionSource): Promise<Action> =>
  typeof source === 'function' ? source() : Promise.resolve(source)

function useShowing(slot: 'hovered' | 'focused', source: ActionSource | null): void {
  useEffect(() => {
    if (!source) return
    let shown: Action | null = null
    let isWanted = true
    // If it cannot be worked out, a click will say why.
    resolveAction(source).then(
      (action) => isWanted && useCommand.setState({ [slot]: (shown = action) }),
      () => undefined,
    )
    return () => {
      isWanted = false
      // Deferred, so that the next element's action replaces this one without a flicker in between.
      setTimeout(() => shown && useCommand.getState()[slot] === shown && useCommand.setState({ [slot]: null }))
    }
  }, [slot, source])
}

/** Handlers that put the action's command in the command bar while an element is hovered or has the keyboard. */
export function useActionPreview(source: ActionSource | null, { onAnyFocus = false } = {}) {
  const [isHovered, setHovered] = useState(false)
  const [isFocused, setFocused] = useState(false)
  useShowing('hovered', isHovered ? source : null)
  useShowing('focused', isFocused ? source : null)
  return {
    onPointerEnter: () => setHovered(true),
    onPointerLeave: () => setHovered(false),
    onFocus: (event: FocusEvent) => setFocused(onAnyFocus || event.target.matches(':focus-visible')),
    onBlur: () => setFocused(false),
  }
}

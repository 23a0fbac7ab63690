import type { MouseEvent } from 'react'

/** For a button among the lines that has a key of its own. It may be gone after a click, so it never takes the focus. */
export const keepFocusOnLines = {
  tabIndex: -1,
  onMouseDown(event: MouseEvent): void {
    event.preventDefault()
    event.currentTarget.closest<HTMLElement>('[role=grid]')?.focus({ preventScroll: true })
  },
}

import type { KeyboardEvent } from 'react'

export const isMenuKey = ({ key, shiftKey }: KeyboardEvent): boolean =>
  key === 'ContextMenu' || (key === 'F10' && shiftKey)

/** By default, Chromium opens the menu in the middle of the list, and on macOS not at all. */
export function openMenuOf(row: Element | null): void {
  if (!row) return
  const { left, bottom } = row.getBoundingClientRect()
  row.dispatchEvent(
    new MouseEvent('contextmenu', { bubbles: true, cancelable: true, clientX: left + 40, clientY: bottom }),
  )
}

import type { KeyboardEvent } from 'react'

export const PATTERN_FIELD = 'timeline-pattern'

/** The parts of the view that the arrow keys lead between. */
const PARTS = {
  rows: '.timeline-rows .virtual-list',
  pattern: `#${PATTERN_FIELD}`,
  files: '.point-files .virtual-list',
  diff: '.timeline .text-diff',
}

export const focusPart = (part: keyof typeof PARTS): void => document.querySelector<HTMLElement>(PARTS[part])?.focus()

/** A list's `onKeyDown`, from a function for each key. */
export const onKeys = (handlers: Record<string, (() => unknown) | undefined>) => (event: KeyboardEvent) => {
  const handler = handlers[event.key]
  if (!handler || event.ctrlKey || event.metaKey || event.altKey) return
  event.preventDefault()
  handler()
}

import type { Direction } from '../../shared/model/journal'
import { useRun } from '../actions/state/run'

const FIELDS = 'textarea, input:not([type=checkbox], [type=radio]), [contenteditable=true]'

/** Since the field got the focus, and since the last command ran. */
let hasTyped = false

export function watchTyping(): void {
  document.addEventListener('input', () => (hasTyped = true))
  document.addEventListener('focusin', () => (hasTyped = false))
  useRun.subscribe(({ running }) => running && (hasTyped = false))
}

const isInField = () => Boolean(document.activeElement?.matches(FIELDS))

export const holdsText = (): boolean => isInField() && (document.activeElement as HTMLInputElement).value !== ''

/**
 * Whether undo or redo is meant for the text. It is not in an empty field that only has the focus, as the message box
 * does after a commit. Nor is a redo, where the text is what an undo has just put there.
 */
export function isTyping(direction: Direction): boolean {
  if (isInField() && hasTyped) return true
  return holdsText() && !(direction === 'redo' && document.activeElement!.matches('[data-restored=true]'))
}

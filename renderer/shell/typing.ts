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

/** False in an empty field that only has the focus, as the message box does after a commit. */
export const isTyping = (): boolean => holdsText() || (isInField() && hasTyped)

import { ProblemError, toProblem } from '../../../shared/util/problem'
import { showError, notify, needsNotice } from '../../data/notices'
import { reloadWindow } from './reload'

function showUnhandled(error: unknown): void {
  // A ProblemError is written for the user. Anything else is a bug, which may have left the page in a bad state.
  if (error instanceof ProblemError) return showError(error)
  notify('error', {
    message: `Something went wrong: ${toProblem(error).message}`,
    nextStep: '\nTry again, or reload the window. Your unfinished commit message is kept.',
    buttons: [{ label: 'Reload the window', run: reloadWindow }],
  })
}

/** Shows the errors that no boundary catches: those of event handlers, timers and promises. */
export function showUnhandledErrors(): void {
  window.addEventListener('unhandledrejection', (event) => {
    if (!needsNotice(event.reason)) event.preventDefault()
    showUnhandled(event.reason)
  })
  // An event without an error is only a warning from Chromium, such as about a ResizeObserver.
  window.addEventListener('error', ({ error }) => void (error && showUnhandled(error)))
}

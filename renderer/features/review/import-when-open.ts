import { isSwitching } from '../desktop/late-results'
import { attempt, notify, useApp } from '../../data/app'
import { importPatches } from './importing'

/** Imports patches that came from outside the window once `root` shows, or with null whichever is opened next. */
export function importWhenOpen(paths: string[], root: string | null): void {
  const tryNow = () => {
    const { workspace, isStarted } = useApp.getState()
    if (!isStarted || isSwitching() || workspace.kind !== 'open' || workspace.root !== (root ?? workspace.root)) return
    stopWaiting()
    attempt(importPatches({ kind: 'paths', paths }))
  }
  // The stores that follow the repository must first have let go of the last one.
  const stopWaiting = useApp.subscribe(() => queueMicrotask(tryNow))
  if (root === null) notify('note', { message: 'Open the repository that these patches are for.' })
  tryNow()
}

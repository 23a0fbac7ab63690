import { useApp } from '../../data/app'
import { attempt, notify } from '../../data/notices'
import { importPatches } from './importing'

/** Imports patches that came from outside the window once `root` is shown. With null, into the next one opened. */
export function importWhenOpen(paths: string[], root: string | null): void {
  const tryNow = () => {
    const { workspace, isStarted, isSwitching } = useApp.getState()
    if (!isStarted || isSwitching || workspace.kind !== 'open' || workspace.root !== (root ?? workspace.root)) return
    stopWaiting()
    attempt(importPatches({ kind: 'paths', paths }))
  }
  // Deferred, so that the other subscribers have seen the new repository first.
  const stopWaiting = useApp.subscribe(() => queueMicrotask(tryNow))
  if (root === null) notify('note', { message: 'Open the repository that these patches are for.' })
  tryNow()
}

import type { Workspace } from '../../shared/model/repository'
import { createSlot } from '../ui/slot'
import { useApp, rootOf, shownRoot } from './app'
import { api } from './bridge'
import { repositoryName } from './repository-name'

/** The latest workspace that the main process has sent during a switch. */
let next: Workspace = { kind: 'none' }
let switching = Promise.resolve()

/** Told when the window has switched to a repository, with the output so far of a run that is under way there. */
export const switchListeners = createSlot<(output: string) => void>()

/** The main process answers `arrive` only once it has refused every call that was queued for the old repository. */
async function switchRepository(): Promise<void> {
  document.body.inert = true
  useApp.setState({ isSwitching: true })
  try {
    for (;;) {
      const root = rootOf({ workspace: next })
      const arrival = await api.arrive(root)
      if (!arrival || root !== rootOf({ workspace: next })) continue
      useApp.setState({ workspace: next, isSwitching: false })
      document.title = root === null ? 'Pathlight' : `${repositoryName(root)} — Pathlight`
      return switchListeners.values.forEach((listener) => listener(arrival.output))
    }
  } finally {
    useApp.setState({ isSwitching: false })
    document.body.inert = false
  }
}

/** Takes a new state of the shown repository, or another repository. It resolves once that is shown. */
export function showWorkspace(workspace: Workspace): Promise<void> {
  next = workspace
  if (useApp.getState().isSwitching) return switching
  if (rootOf({ workspace }) === shownRoot()) useApp.setState({ workspace })
  else switching = switchRepository()
  return switching
}

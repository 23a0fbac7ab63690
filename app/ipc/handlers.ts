import { EXPLAIN_APP_CALLS } from '../../shared/ipc/explain'
import { LEARN_APP_CALLS } from '../../shared/ipc/learn'
import { REVIEW_APP_CALLS } from '../../shared/ipc/review'
import { Runner } from './actions'
import { onDemand, type AppHandlers } from './answer'
import { Prompts } from './askpass/prompts'
import type { CallRouter } from './call-router'
import { changesHandlers } from './changes'
import { desktopHandlers } from './desktop'
import { historyHandlers } from './history'
import { remoteHandlers } from './remotes'
import { sessionHandlers } from './session'
import { settingsHandlers } from './settings'
import type { AppShell } from './shell'
import { trustHandlers } from './trust'

/** The handlers of every call that the engine does not answer, and a function that stops all running commands. */
export function createHandlers(shell: AppShell, router: CallRouter, onPageStart: () => Promise<void>) {
  const prompts = new Prompts(shell)
  const runner = new Runner(shell, prompts)
  const handlers: AppHandlers = {
    ...runner.handlers(),
    ...changesHandlers(shell),
    ...desktopHandlers(shell, router),
    ...onDemand(EXPLAIN_APP_CALLS, async () => (await import('./explain')).explainHandlers(shell)),
    ...historyHandlers(shell),
    ...onDemand(LEARN_APP_CALLS, async () => (await import('./learn')).learnHandlers(shell)),
    ...remoteHandlers(shell, prompts),
    ...onDemand(REVIEW_APP_CALLS, async () => (await import('./review')).reviewHandlers(shell)),
    ...sessionHandlers(shell, onPageStart),
    ...settingsHandlers(shell),
    ...trustHandlers(shell),
  }
  return { handlers, stopCommands: () => runner.stop() }
}

import { EXPLAIN_APP_CALLS } from '../../shared/ipc/explain'
import { LEARN_APP_CALLS } from '../../shared/ipc/learn'
import { PULL_APP_CALLS } from '../../shared/ipc/pulls'
import { REVIEW_APP_CALLS } from '../../shared/ipc/review'
import { TRIAGE_APP_CALLS } from '../../shared/ipc/triage'
import { Runner } from './actions'
import { onDemand, type AppHandlers } from './answer'
import { Prompts } from './askpass/prompts'
import type { CallRouter } from './call-router'
import { changesHandlers } from './changes'
import { commandHandlers } from './command'
import { desktopHandlers } from './desktop'
import { historyHandlers } from './history'
import { remoteHandlers } from './remotes'
import { sessionHandlers } from './session'
import { settingsHandlers } from './settings'
import type { HandlerContext } from './context'
import { timelineHandlers } from './timeline'
import { trustHandlers } from './trust'

/** The handlers of every call that the engine does not answer, and a function that stops all running commands. */
export function createHandlers(context: HandlerContext, router: CallRouter, onPageStart: () => Promise<void>) {
  const prompts = new Prompts(context)
  const runner = new Runner(context, prompts)
  const handlers: AppHandlers = {
    ...runner.handlers(),
    ...changesHandlers(context),
    ...commandHandlers(context, prompts),
    ...desktopHandlers(context, router),
    ...onDemand(EXPLAIN_APP_CALLS, async () => (await import('./explain')).explainHandlers(context)),
    ...historyHandlers(context),
    ...onDemand(LEARN_APP_CALLS, async () => (await import('./learn')).learnHandlers(context)),
    ...onDemand(PULL_APP_CALLS, async () => (await import('./pulls')).pullHandlers(context)),
    ...remoteHandlers(context, prompts),
    ...onDemand(REVIEW_APP_CALLS, async () => (await import('./review')).reviewHandlers(context)),
    ...sessionHandlers(context, onPageStart),
    ...settingsHandlers(context),
    ...timelineHandlers(context),
    ...onDemand(TRIAGE_APP_CALLS, async () => (await import('./triage')).triageHandlers(context)),
    ...trustHandlers(context),
  }
  return { handlers, stopCommands: () => runner.stop() }
}

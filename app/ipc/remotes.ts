import type { Api } from '../../shared/ipc'
import { SETUP_CALLS, type REMOTE_APP_CALLS } from '../../shared/ipc/remotes'
import { onDemand } from './answer'
import type { Prompts } from './askpass/prompts'
import type { HandlerContext } from './context'

export function remoteHandlers(context: HandlerContext, prompts: Prompts): Api<keyof typeof REMOTE_APP_CALLS> {
  return {
    ...onDemand(SETUP_CALLS, async () => new (await import('./setup')).Setup(context, prompts).handlers()),
    fetchInBackground: async () =>
      context.settings().backgroundFetch.includes(context.root()) ? context.repository().fetchInBackground() : null,
    answerPrompt: (id, text) => Promise.resolve(prompts.answer(id, text)),
  }
}

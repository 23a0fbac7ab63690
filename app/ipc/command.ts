import type { Api } from '../../shared/ipc'
import { READ_CALLS, type COMMAND_APP_CALLS } from '../../shared/ipc/command'
import { lineHoldsSecret } from '../../shared/features/command/secrets'
import { onDemand } from './answer'
import type { Prompts } from './askpass/prompts'
import type { HandlerContext } from './context'

const MAX_REMEMBERED_LENGTH = 10_000

export function commandHandlers(context: HandlerContext, prompts: Prompts): Api<keyof typeof COMMAND_APP_CALLS> {
  const { userData, root } = context
  return {
    ...onDemand(READ_CALLS, async () => (await import('./reads')).readHandlers(context, prompts)),
    earlierCommands: () => userData.commandsFor(root()),
    rememberCommand: async (line) => {
      if (line.length <= MAX_REMEMBERED_LENGTH && !lineHoldsSecret(line)) await userData.rememberCommand(root(), line)
    },
    answerEditor: (id, text) => Promise.resolve(prompts.answer(id, text)),
    keepEditorMessage: (id, message) => prompts.keepMessage(id, message),
  }
}

import { OutputLines } from '../../main/features/command/output/lines'
import { readInvocation } from '../../shared/command/invocation'
import { shownUrl } from '../../shared/features/remotes/secrets'
import type { Api } from '../../shared/ipc'
import type { READ_CALLS } from '../../shared/ipc/command'
import type { Prompts } from './askpass/prompts'
import { inBatches } from './batches'
import type { HandlerContext } from './context'

/** These print the addresses of remotes. The output of others can be a file's content, which must stay as it is. */
const PRINTS_ADDRESSES = /^(config|fetch|ls-remote|push|remote|submodule|var)$/

const withoutSecrets = (line: string) => line.replace(/\b[a-z+]{2,16}:\/\/\S+/gi, shownUrl)

export function readHandlers(context: HandlerContext, prompts: Prompts): Api<keyof typeof READ_CALLS> {
  let current: AbortController | undefined
  const stop = () => current?.abort()
  context.window.once('closed', stop)
  return {
    async read(action, id) {
      stop()
      const [run, repository] = [(current = new AbortController()), context.repository()]
      const commands = await repository.engine.commandsToRead(action)
      const masks = commands.some(({ argv }) => PRINTS_ADDRESSES.test(readInvocation(argv).name))
      const batches = inBatches((lines: string[]) => context.send({ kind: 'read-output', id, lines }))
      const output = new OutputLines((line) => batches.add(masks ? withoutSecrets(line) : line))
      const onOutput = (...written: Parameters<OutputLines['write']>) => {
        output.write(...written)
        if (output.isCut) run.abort()
      }
      const { status } = await prompts.during(run, ({ signal, env }) =>
        repository.read(action, { signal, env, onOutput, colour: true }),
      )
      output.end()
      batches.flush()
      return { status, isCut: output.isCut }
    },
    stopRead: () => Promise.resolve(stop()),
  }
}

import { ipcMain, type BrowserWindow } from 'electron'
import * as z from 'zod'
import type { EngineApi } from '../../main/engine/host'
import { once } from '../../shared/util/memo'
import { CALLS, ENGINE_CALLS, type APP_CALLS, type Api, type ArgsOf, type CallName } from '../../shared/ipc'
import { toReply } from '../../shared/util/problem'
import { CALL_CHANNEL } from './channels'

export type AppHandlers = Api<keyof typeof APP_CALLS>

/** Handlers whose code is loaded when the first of their `calls` comes, so that a start does not wait for it. */
export function onDemand<Name extends CallName>(
  calls: Record<Name, unknown>,
  load: () => Promise<Api<Name>>,
): Api<Name> {
  const loaded = once(load)
  const handlerOf =
    (name: Name) =>
    async (...args: ArgsOf<Name>) =>
      (await loaded())[name](...args)
  return Object.fromEntries((Object.keys(calls) as Name[]).map((name) => [name, handlerOf(name)])) as Api<Name>
}

interface AnswerOptions {
  /** The only page that may call. */
  pageUrl: string
  handlers: AppHandlers
  engine: () => EngineApi
  /** Every call that is allowed goes through this. */
  around: (name: CallName, serve: () => Promise<unknown>) => Promise<unknown>
}

/** Answers the window's own page, and only calls that the contract lists with the arguments that it allows. */
export function answerCalls(
  window: BrowserWindow,
  { pageUrl, handlers, engine: currentEngine, around }: AnswerOptions,
): void {
  ipcMain.handle(CALL_CHANNEL, ({ sender, senderFrame }, name: unknown, args: unknown) =>
    toReply(() => {
      const isOurs = sender === window.webContents && senderFrame?.parent === null && senderFrame.url === pageUrl
      if (!isOurs) throw new Error('The caller is not our page.')
      if (typeof name !== 'string' || !Object.hasOwn(CALLS, name)) throw new Error('There is no such call.')
      const parsed = CALLS[name as CallName].args.safeParse(args)
      if (!parsed.success) throw new Error(`Bad arguments for ${name}: ${z.prettifyError(parsed.error)}`)
      const engine = (): Api<keyof typeof ENGINE_CALLS> => currentEngine()
      return around(name as CallName, async () => {
        const served = (name in ENGINE_CALLS ? engine() : handlers) as Record<string, (...args: unknown[]) => unknown>
        return await served[name]!(...parsed.data)
      })
    }),
  )
}

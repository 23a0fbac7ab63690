import type { StoreApi } from 'zustand'
import { shallow } from 'zustand/shallow'
import { coalesce } from '../../shared/util/coalesce'
import { pause } from './pause'
import { timedTextShown } from '../ui/timed'
import { generationOf, reportError, rootOf, useApp } from './app'

/**
 * Asks again whenever `inputs` change or the repository is refreshed. One question is out at a time, and
 * `ask` gives back what to do with the answer, which is dropped if another repository has been opened meanwhile.
 */
export function follow(
  stores: Pick<StoreApi<unknown>, 'subscribe'>[],
  inputs: () => unknown[],
  ask: () => Promise<() => void>,
): () => Promise<void> {
  const refresh = coalesce(async () => {
    const app = useApp.getState()
    if (app.workspace.kind !== 'open') return
    const isStillOpen = () => rootOf(useApp.getState()) === rootOf(app) && useApp.getState().workspace.kind === 'open'
    try {
      const apply = await ask()
      if (isStillOpen()) apply()
    } catch (error) {
      if (isStillOpen()) reportError(error)
    }
  })
  let last: unknown[] = []
  const check = () => {
    const next = [generationOf(useApp.getState()), ...inputs()]
    if (shallow(last, next)) return
    last = next
    void refresh()
  }
  for (const store of [useApp, ...stores]) store.subscribe(check)
  return refresh
}

/** Enough for the list to be drawn, and too little to notice. */
const HEAD_START_MS = 60

/** Until the list that a change of state has just asked for is drawn. */
export async function behindListing(): Promise<void> {
  // Those that follow the same change are about to ask.
  await Promise.resolve()
  await Promise.all([firstListPainted, lastListing])
  await pause(HEAD_START_MS)
}

/** Like `follow`, for what is beside the files. Its programs would hold up their list, so it lets that come first. */
export function followBehind(ask: () => Promise<() => void>): () => Promise<void> {
  return follow(
    [],
    () => [],
    async () => {
      await behindListing()
      return useApp.getState().workspace.kind === 'open' ? ask() : () => undefined
    },
  )
}

let lastListing: Promise<unknown> = Promise.resolve()
/** The page's first list needs no engine, and any other question would start one. */
let firstListPainted: Promise<unknown> | undefined

/** Marks the question that `behindListing` and `giveWay` wait for. */
export function asListing<T>(answer: Promise<T>): Promise<T> {
  lastListing = answer.catch(() => null)
  firstListPainted ??= lastListing.then(timedTextShown)
  return answer
}

export const afterFirstList = (): Promise<unknown> => firstListPainted ?? Promise.resolve()

/** A keystroke asks several things, and with few cores the others would hold up its rows. A slow list is not waited for. */
export async function giveWay(): Promise<void> {
  await firstListPainted
  await Promise.race([lastListing, pause(HEAD_START_MS)])
}

/** Gives the same result for the same arguments as last time, so that it can be compared by identity. */
export function remembering<Args extends unknown[], Result>(
  derive: (...args: Args) => Result,
): (...args: Args) => Result {
  let last: { args: Args; result: Result } | undefined
  return (...args) => {
    if (!last || args.some((arg, at) => arg !== last!.args[at])) last = { args, result: derive(...args) }
    return last.result
  }
}

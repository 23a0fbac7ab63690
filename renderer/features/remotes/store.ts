import { create } from 'zustand'
import type { RemoteOverview } from '../../../shared/ipc/remotes'
import type { AppEvent } from '../../../shared/ipc'
import type { Prompt } from '../../../shared/features/remotes/prompt'
import { api, bridge } from '../../data/bridge'
import { followBehind } from '../../data/memoize'
import { rootOf, useApp } from '../../data/app'

interface RemotesState {
  /** Null until it has been read for the open repository. */
  overview: RemoteOverview | null
  /** Oldest first. Submodules that are fetched side by side can each ask. */
  prompts: (Prompt & { id: number })[]
  /** The end of what a clone has written so far. */
  setupOutput: string
}

export const useRemotes = create<RemotesState>(() => ({ overview: null, prompts: [], setupOutput: '' }))

function handle(event: AppEvent): void {
  const { prompts, setupOutput } = useRemotes.getState()
  if (event.kind === 'prompt') useRemotes.setState({ prompts: [...prompts, { ...event.prompt, id: event.id }] })
  else if (event.kind === 'prompt-ended') useRemotes.setState({ prompts: prompts.filter(({ id }) => id !== event.id) })
  else if (event.kind === 'setup-output') useRemotes.setState({ setupOutput: (setupOutput + event.text).slice(-2000) })
}

/** Call it once. */
export function keepRemotesFresh(): void {
  bridge.onEvent(handle)
  useApp.subscribe((state, before) => rootOf(state) !== rootOf(before) && useRemotes.setState({ overview: null }))
  const ask = async () => {
    const overview = await api.remoteOverview()
    return () => useRemotes.setState({ overview })
  }
  void followBehind(ask)()
}

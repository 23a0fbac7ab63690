import { create } from 'zustand'
import type { AppEvent } from '../../../shared/ipc'
import type { Prompt } from '../../../shared/features/remotes/prompt'
import { sharedQuery } from '../../data/query/shared-query'
import { callQuery } from '../../data/query/query'
import { afterFileList } from '../../data/query/order'

interface RemotesState {
  /** Oldest first. Submodules that are fetched side by side can each ask. */
  prompts: (Prompt & { id: number })[]
  /** The end of what a clone has written so far. */
  setupOutput: string
}

export const useRemotes = create<RemotesState>(() => ({ prompts: [], setupOutput: '' }))

export function onRemoteEvent(event: AppEvent): void {
  const { prompts, setupOutput } = useRemotes.getState()
  if (event.kind === 'prompt') useRemotes.setState({ prompts: [...prompts, { ...event.prompt, id: event.id }] })
  else if (event.kind === 'prompt-ended') useRemotes.setState({ prompts: prompts.filter(({ id }) => id !== event.id) })
  else if (event.kind === 'setup-output') useRemotes.setState({ setupOutput: (setupOutput + event.text).slice(-2000) })
}

export const remoteOverview = sharedQuery(callQuery('remoteOverview', { after: afterFileList, oneAtATime: true }), {
  args: () => [],
})

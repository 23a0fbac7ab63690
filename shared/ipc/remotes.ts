import * as z from 'zod'
import { actionSchema, type Action } from '../model/action'
import { SHELLS } from '../command/shell'
import type { JournalEntry } from '../model/journal'
import type { Advice } from '../pathspec/advice/advice'
import type { Problem } from '../util/problem'
import type { Prompt } from '../features/remotes/prompt'
import type { Refspec } from '../features/remotes/refspec'
import { appCall, engineCall, repositoryCall } from './call'

export interface RemoteSummary {
  name: string
  /** With any secret in it masked. */
  url: string
  /** Likewise; null if pushes go to `url`. */
  pushUrl: string | null
  fetch: Refspec[]
}

export interface RemoteOverview {
  remotes: RemoteSummary[]
  /** The remote that the current branch would be pushed to; null if that is none of `remotes`. */
  pushRemote: string | null
  /** For each branch that follows one on a remote. `ref` is its full name there. */
  upstreams: { branch: string; remote: string; ref: string }[]
  isShallow: boolean
  /** push.useForceIfIncludes is set, so a fetch cannot weaken `--force-with-lease`. */
  guardsLeases: boolean
  /** The short names that more than one ref has. */
  ambiguousNames: string[]
}

/** How a fetch in the background has ended. */
export interface BackgroundFetch {
  /** Of the first remote that failed. The others were still fetched. */
  problem: Problem | null
}

interface SetupPreview {
  shell: string
  advice: Advice[]
  refusal: Problem | null
}

export interface SetupOutcome {
  outcome: JournalEntry['outcome']
  /** Whether a repository was made, which the window then opens. */
  isMade: boolean
  problem: Problem | null
  output: string
}

export const REMOTE_ENGINE_CALLS = {
  remoteOverview: engineCall<RemoteOverview>()(),
  /** The remote-tracking branches, by their short names unless those are ambiguous. */
  upstreamChoices: engineCall<string[]>()(),
  /** The push of the stack that this branch is in. */
  stackPush: engineCall<Action>()(z.string()),
}

export const SETUP_CALLS = {
  homeFolder: appCall<string>()(),
  /** The user's init.defaultBranch. */
  defaultBranch: appCall<string | null>()(),
  /** Null if the dialog is cancelled. */
  chooseSetupFolder: appCall<string | null>()(z.string()),
  planSetup: appCall<SetupPreview>()(actionSchema, z.enum(SHELLS)),
  runSetup: appCall<SetupOutcome>()(actionSchema),
  cancelSetup: appCall<void>()(),
}

export const REMOTE_APP_CALLS = {
  ...SETUP_CALLS,
  /** Null if the user has not turned it on, or if it gave way to a run. */
  fetchInBackground: repositoryCall<BackgroundFetch | null>()(),
  /** An answer of null declines, which stops the command. */
  answerPrompt: appCall<void>()(z.number(), z.string().nullable()),
}

export type RemoteEvent =
  | { kind: 'output'; text: string }
  | { kind: 'setup-output'; text: string }
  | { kind: 'prompt'; id: number; prompt: Prompt }
  | { kind: 'prompt-ended'; id: number }

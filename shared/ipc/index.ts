// The whole contract between the window and the main process. The window sends Actions, never argv.
import type * as z from 'zod'
import type { Reply } from '../util/problem'
import { mergeUnique } from '../util/merge-unique'
import { ABSORB_ENGINE_CALLS } from './absorb'
import { ACTION_APP_CALLS, ACTION_ENGINE_CALLS } from './actions'
import { BISECT_ENGINE_CALLS } from './bisect'
import { CHANGES_APP_CALLS, CHANGES_ENGINE_CALLS } from './changes'
import { COMMAND_APP_CALLS, COMMAND_ENGINE_CALLS, type CommandEvent } from './command'
import { CONFLICT_ENGINE_CALLS } from './conflicts'
import { DESKTOP_APP_CALLS, DESKTOP_ENGINE_CALLS, type DesktopEvent } from './desktop'
import { DIFF_ENGINE_CALLS } from './diff'
import { EDIT_ENGINE_CALLS } from './edit'
import { EXPLAIN_APP_CALLS, EXPLAIN_ENGINE_CALLS } from './explain'
import { HISTORY_APP_CALLS, HISTORY_ENGINE_CALLS } from './history'
import { LEARN_APP_CALLS, LEARN_ENGINE_CALLS, type LearnEvent } from './learn'
import { PULL_APP_CALLS, PULL_ENGINE_CALLS, type PullEvent } from './pulls'
import { REF_ENGINE_CALLS } from './refs'
import { REMOTE_APP_CALLS, REMOTE_ENGINE_CALLS, type RemoteEvent } from './remotes'
import { REVIEW_APP_CALLS, REVIEW_ENGINE_CALLS, type ReviewEvent } from './review'
import { TRIAGE_APP_CALLS, TRIAGE_ENGINE_CALLS, type TriageEvent } from './triage'
import { REWRITE_ENGINE_CALLS } from './rewrite'
import { SESSION_APP_CALLS, type SessionEvent } from './session'
import { SETTINGS_APP_CALLS, SETTINGS_ENGINE_CALLS, type SettingsEvent } from './settings'
import { SPARSE_ENGINE_CALLS } from './sparse'
import { TIMELINE_APP_CALLS, TIMELINE_ENGINE_CALLS, type TimelineEvent } from './timeline'
import { TRUST_APP_CALLS } from './trust'

/** Passed on to the engine as they are. */
export const ENGINE_CALLS = mergeUnique(
  ABSORB_ENGINE_CALLS,
  ACTION_ENGINE_CALLS,
  BISECT_ENGINE_CALLS,
  CHANGES_ENGINE_CALLS,
  COMMAND_ENGINE_CALLS,
  CONFLICT_ENGINE_CALLS,
  DESKTOP_ENGINE_CALLS,
  DIFF_ENGINE_CALLS,
  EDIT_ENGINE_CALLS,
  EXPLAIN_ENGINE_CALLS,
  HISTORY_ENGINE_CALLS,
  LEARN_ENGINE_CALLS,
  PULL_ENGINE_CALLS,
  REF_ENGINE_CALLS,
  REMOTE_ENGINE_CALLS,
  REVIEW_ENGINE_CALLS,
  TRIAGE_ENGINE_CALLS,
  REWRITE_ENGINE_CALLS,
  SETTINGS_ENGINE_CALLS,
  SPARSE_ENGINE_CALLS,
  TIMELINE_ENGINE_CALLS,
)

export const APP_CALLS = mergeUnique(
  ACTION_APP_CALLS,
  CHANGES_APP_CALLS,
  COMMAND_APP_CALLS,
  DESKTOP_APP_CALLS,
  EXPLAIN_APP_CALLS,
  HISTORY_APP_CALLS,
  LEARN_APP_CALLS,
  PULL_APP_CALLS,
  REMOTE_APP_CALLS,
  REVIEW_APP_CALLS,
  TRIAGE_APP_CALLS,
  SESSION_APP_CALLS,
  SETTINGS_APP_CALLS,
  TIMELINE_APP_CALLS,
  TRUST_APP_CALLS,
)

export const CALLS = mergeUnique(ENGINE_CALLS, APP_CALLS)
export type CallName = keyof typeof CALLS
export type ArgsOf<Name extends CallName> = z.infer<(typeof CALLS)[Name]['args']>
export type ResultOf<Name extends CallName> = (typeof CALLS)[Name]['result']
export type Api<Names extends CallName = CallName> = {
  [Name in Names]: (...args: ArgsOf<Name>) => Promise<ResultOf<Name>>
}

export type AppEvent =
  | CommandEvent
  | DesktopEvent
  | LearnEvent
  | PullEvent
  | RemoteEvent
  | ReviewEvent
  | TriageEvent
  | SessionEvent
  | SettingsEvent
  | TimelineEvent

/** What the preload script gives the page. */
export interface Bridge {
  call: (name: CallName, args: unknown[]) => Promise<Reply>
  onEvent: (listener: (event: AppEvent) => void) => void
  /** The path of a `File` that was dropped on the page. */
  pathOf: (file: unknown) => string
}

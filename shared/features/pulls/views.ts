// Pull requests as they are sent to the window.
import type { Problem } from '../../util/problem'
import type { Connected, ForgeKind } from './address'
import type { ListProgress, ListedPull } from './list'
import type { Check, Post, PostedReview, PullWithText, Thread } from './pull'
import type { Part } from './submission'

export type PullRow = Omit<ListedPull, 'files'>

export interface PullsView {
  connected: Connected | null
  viewer: string | null
  /** When the whole list was last read. */
  time: number | null
  pulls: Record<number, PullRow>
  /** Null unless a refresh is under way. */
  progress: ListProgress | null
  /** Why the last refresh stopped. */
  problem: Problem | null
  /** Whether the list was asked for since the app started. */
  wasRefreshed: boolean
}

export interface ConnectChoices {
  /** `address` is that of the project's page, or empty. `problem` then says why. */
  remotes: { name: string; address: string; kind: ForgeKind | null; problem: Problem | null }[]
  /** Whether a pasted token would outlast the app. */
  keepsTokens: boolean
}

export interface Discussion {
  pull: PullWithText
  checks: Check[]
  reviews: PostedReview[]
  comments: Post[]
  threads: Thread[]
}

/** Exactly what Send sends. */
export interface Submission {
  id: string
  viewer: string | null
  parts: Part[]
  /** An earlier try, whose reply was lost, has turned out to have arrived. Its drafts are not among the parts. */
  hasEarlierArrived: boolean
}

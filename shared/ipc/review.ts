import * as z from 'zod'
import type { Completion } from '../pathspec/completion'
import { reviewSchema, type Reviews } from '../features/review/notes'
import { REPLY_TRAILERS } from '../features/review/trailers'
import type { Applicability, ImportResult, InboxView, MailDetail, RecordedRounds } from '../features/review/views'
import { appCall, engineCall, repositoryCall } from './call'

const key = z.string().regex(/^[0-9a-f]{20}$/)
const elements = z.array(z.string())

const patchSourceSchema = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('paths'), paths: z.array(z.string()) }),
  z.object({ kind: z.literal('text'), text: z.string() }),
  /** A branch, or `A..B`. */
  z.object({ kind: z.literal('range'), range: z.string() }),
])
export type PatchSource = z.infer<typeof patchSourceSchema>

export const REVIEW_ENGINE_CALLS = {
  inbox: engineCall<InboxView>()(elements, z.array(elements)),
  completeInboxPath: engineCall<Completion[]>()(z.string()),
  mailDetail: engineCall<MailDetail>()(key, elements),
}

export const REVIEW_APP_CALLS = {
  importPatches: repositoryCall<ImportResult>()(patchSourceSchema),
  /** Empty if the dialog is cancelled. */
  choosePatchPaths: repositoryCall<string[]>()(z.enum(['files', 'folder', 'output'])),
  /** Whether a dropped path holds patches for the inbox, rather than a repository to open. */
  looksLikePatches: appCall<boolean>()(z.string()),
  /** Takes a branch or a range, and gives the id of its round. */
  addBranch: repositoryCall<string>()(z.string()),
  /** Records a round for each branch or pull request in the inbox that has moved. */
  recordMoves: repositoryCall<RecordedRounds>()(),
  removeSeries: repositoryCall<void>()(key),
  /** With what is carried over from earlier rounds. */
  reviews: repositoryCall<Reviews>()(),
  saveReview: repositoryCall<void>()(key, reviewSchema),
  /**
   * Tries a series on a base (null for the series' own), and sends an event for each patch. A new call stops the
   * previous one.
   */
  checkSeries: repositoryCall<{ label: string; isComplete: boolean }>()(key, z.string().nullable(), z.number()),
  stopChecking: appCall<void>()(),
  /** A reply gets the user's trailers of these keys. Gives the file's path, or null if the dialog is cancelled. */
  exportReview: repositoryCall<string | null>()(
    z.array(key).min(1),
    z.enum(['eml', 'markdown']),
    z.array(z.enum(REPLY_TRAILERS)),
  ),
}

/** `round` is that of the `checkSeries` call. */
export type ReviewEvent =
  | { kind: 'applicability'; round: number; key: string; result: Applicability }
  /** Patch files that were handed to the app from outside the window. `root` is null if no repository is open. */
  | { kind: 'patches'; paths: string[]; root: string | null }

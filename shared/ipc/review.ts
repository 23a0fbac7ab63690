import * as z from 'zod'
import type { Completion } from '../pathspec/completion'
import { reviewSchema, type Reviews } from '../features/review/notes'
import { REPLY_TRAILERS } from '../features/review/trailers'
import type { ImportResult, InboxView, MailDetail, RecordedRounds } from '../features/review/views'
import { appCall, engineCall, repositoryCall } from './call'

export const key = z.string().regex(/^[0-9a-f]{20}$/)
export const elements = z.array(z.string())

const patchSourceSchema = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('paths'), paths: z.array(z.string()) }),
  z.object({ kind: z.literal('text'), text: z.string() }),
  /** A branch, or `A..B`. */
  z.object({ kind: z.literal('range'), range: z.string() }),
])
export type PatchSource = z.infer<typeof patchSourceSchema>

export const REVIEW_ENGINE_CALLS = {
  /** Takes a pathspec, those of the areas, and an owner from CODEOWNERS. */
  inbox: engineCall<InboxView>()(elements, z.array(elements), z.string().nullable()),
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
  /** A reply gets the user's trailers of these keys. Gives the file's path, or null if the dialog is cancelled. */
  exportReview: repositoryCall<string | null>()(
    z.array(key).min(1),
    z.enum(['eml', 'markdown']),
    z.array(z.enum(REPLY_TRAILERS)),
  ),
}

/** Patch files that were handed to the app from outside the window. `root` is null if no repository is open. */
export type ReviewEvent = { kind: 'patches'; paths: string[]; root: string | null }

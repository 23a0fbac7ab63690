import * as z from 'zod'
import { forgeKindSchema } from '../features/pulls/address'
import {
  commitIdSchema,
  mergeMethodSchema,
  newPullSchema,
  outcomeSchema,
  pullNumberSchema,
  threadPlaceSchema,
  type ChangedFile,
  type LinePlace,
  type ProjectFacts,
  type Pull,
} from '../features/pulls/pull'
import { pullSourceSchema } from '../features/pulls/refs'
import { draftReplySchema, type DraftReply } from '../features/pulls/submission'
import type { ConnectChoices, Discussion, PullsView, Submission } from '../features/pulls/views'
import { engineCall, repositoryCall } from './call'

const roundId = z.string()

export const PULL_ENGINE_CALLS = {
  /** Where each thread's line is in the round's whole diff. Null if it is not there. */
  placeThreads: engineCall<(LinePlace | null)[]>()(roundId, z.array(threadPlaceSchema)),
  /** A title and a description, from the commits that HEAD has beyond this ref. */
  suggestPullText: engineCall<{ title: string; body: string }>()(z.string().startsWith('refs/')),
}

const connectForm = z.object({
  remote: z.string(),
  address: z.string(),
  kind: forgeKindSchema.nullable(),
  token: z.string(),
})
export type ConnectForm = z.infer<typeof connectForm>

export const PULL_APP_CALLS = {
  // These contact nothing.
  pullsView: repositoryCall<PullsView>()(),
  /** Null until the refresh has read them. */
  listedFiles: repositoryCall<ChangedFile[] | null>()(pullNumberSchema),
  connectChoices: repositoryCall<ConnectChoices>()(),
  disconnectForge: repositoryCall<void>()(),
  /** Makes a round of a pull request that Git has fetched, and gives its id. */
  addFetchedPull: repositoryCall<string>()(pullSourceSchema),
  draftReplies: repositoryCall<DraftReply[]>()(pullNumberSchema),
  /** An empty text deletes it. */
  saveDraftReply: repositoryCall<void>()(pullNumberSchema, draftReplySchema),

  /** Ends once the first page of the list is in. Events tell of the rest. */
  connectForge: repositoryCall<void>()(connectForm),
  refreshPulls: repositoryCall<void>()(),
  pullDiscussion: repositoryCall<Discussion>()(pullNumberSchema),
  forgeProject: repositoryCall<ProjectFacts>()(),
  /** The owner of this remote's repository on the connected forge. */
  ownerOfRemote: repositoryCall<string>()(z.string()),
  prepareReview: repositoryCall<Submission>()(pullNumberSchema, roundId, outcomeSchema),

  // These change something on the forge, and are safe to repeat.
  sendReview: repositoryCall<void>()(z.string()),
  mergePull: repositoryCall<void>()(pullNumberSchema, commitIdSchema, mergeMethodSchema),
  openPull: repositoryCall<{ pull: Pull; isNew: boolean }>()(newPullSchema),
}

/** The list of this repository has changed, or the progress of its refresh. */
export type PullEvent = { kind: 'pulls'; root: string }

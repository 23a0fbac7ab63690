import * as z from 'zod'
import { changedFileSchema, checkStateSchema, pullSchema, standingSchema } from './pull'

const listedPullSchema = pullSchema.extend({
  /** Null until they have been read. */
  files: z.array(changedFileSchema).nullable(),
  /** Null until it has been read. `updated` is the pull request's at that time, and `checks` null if there are none. */
  status: z
    .object({ updated: z.number(), checks: checkStateSchema.nullable(), standings: z.array(standingSchema) })
    .nullable(),
})
export type ListedPull = z.infer<typeof listedPullSchema>

export const pullListSchema = z.object({
  remote: z.string(),
  /** The user's login there, if a token tells it. */
  viewer: z.string().nullable(),
  /** When the whole list was last read, in seconds since the epoch. */
  time: z.number().nullable(),
  pulls: z.array(listedPullSchema),
})
/** The open pull requests of the connected remote, as they were last seen. */
export type PullList = z.infer<typeof pullListSchema>

export const NO_PULLS: PullList = { remote: '', viewer: null, time: null, pulls: [] }

export interface ListProgress {
  step: 'list' | 'files' | 'status'
  done: number
  /** Null while the pages of the list are being read. */
  total: number | null
}

/** Whether the forge says that it is the viewer's turn. Undefined if it does not tell. */
export function awaits(viewer: string | null, { author, isDraft, head, requestedReviewers, status }: ListedPull) {
  if (viewer !== null && requestedReviewers.includes(viewer)) return true
  const hasReviewed = status?.standings.some((each) => each.author === viewer && each.commit === head)
  return isDraft || author === viewer || hasReviewed ? false : undefined
}

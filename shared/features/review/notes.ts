import * as z from 'zod'
import { bytesSchema } from '../../util/schemas'

export const VERDICTS = {
  accepted: 'Accepted',
  'needs-work': 'Needs work',
  rejected: 'Rejected',
  deferred: 'Deferred',
} as const
export type Verdict = keyof typeof VERDICTS

const commentSchema = z.object({
  /** The same in every round that the comment is carried to. */
  id: z.string(),
  path: bytesSchema,
  /** An unchanged line counts as being on the new side. */
  side: z.enum(['old', 'new']),
  /** In the file on that side, from 1. */
  line: z.number().int(),
  text: z.string(),
  /** The text of the line, to show where the line itself cannot be. */
  quote: z.string(),
  /** Set if the line has changed or gone: the version that had it, which `path`, `side` and `line` then refer to. */
  outdatedSince: z.number().optional(),
})
export type Comment = z.infer<typeof commentSchema>

/** What the reviewer has said of one part of a round. */
export const reviewSchema = z.object({
  verdict: z.enum(Object.keys(VERDICTS) as [Verdict]).nullable(),
  /** A comment on the part as a whole. */
  remark: z.string(),
  viewed: z.array(bytesSchema),
  comments: z.array(commentSchema),
  /** The ids of comments that were deleted here, so that they are not carried over from an earlier round again. */
  deleted: z.array(z.string()).optional(),
  /** It has gone to a forge, which now has its remark and its comments. */
  isSent: z.boolean().optional(),
  /** All of it comes from earlier rounds: the reviewer has not touched this part. */
  isCarried: z.boolean().optional(),
})
export type Review = z.infer<typeof reviewSchema>

/** By the part's key. */
export type Reviews = Record<string, Review>

export const NO_REVIEW: Review = { verdict: null, remark: '', viewed: [], comments: [] }

/**
 * In version 1 of the file, `line` counts the lines of the file's hunks from 0. Only the patch tells which line that is,
 * and it may have been removed from the inbox, so such a comment stays as it is until its review is saved again.
 */
const versionOneComment = z.strictObject({ path: bytesSchema, line: z.number().int(), text: z.string() })

export const storedReviewSchema = reviewSchema.extend({
  comments: z.array(z.union([commentSchema, versionOneComment])),
})
export type StoredReview = z.infer<typeof storedReviewSchema>
export type StoredReviews = Record<string, StoredReview>

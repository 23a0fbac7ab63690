import * as z from 'zod'
import { bytesSchema } from '../../util/schemas'

export const VERDICTS = {
  accepted: 'Accepted',
  'needs-work': 'Needs work',
  rejected: 'Rejected',
  deferred: 'Deferred',
} as const
export type Verdict = keyof typeof VERDICTS

/** What the reviewer has said of one patch or cover letter. */
export const reviewSchema = z.object({
  verdict: z.enum(Object.keys(VERDICTS) as [Verdict]).nullable(),
  /** A comment on the patch as a whole. */
  remark: z.string(),
  viewed: z.array(bytesSchema),
  /** `line` counts the lines of the file's hunks from 0, without their headers. */
  comments: z.array(z.object({ path: bytesSchema, line: z.number().int(), text: z.string() })),
})
export type Review = z.infer<typeof reviewSchema>

/** By the mail's key. */
export type Reviews = Record<string, Review>

export const NO_REVIEW: Review = { verdict: null, remark: '', viewed: [], comments: [] }

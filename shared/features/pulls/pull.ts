// Pull requests in one shape, whichever forge they come from.
import * as z from 'zod'

/** Far above any forge's numbers, and exact as a number. */
export const pullNumberSchema = z
  .number()
  .int()
  .positive()
  .max(2 ** 31)
export const commitIdSchema = z.string().regex(/^([\da-f]{40}|[\da-f]{64})$/)

export const pullSchema = z.object({
  number: pullNumberSchema,
  title: z.string(),
  /** A login. */
  author: z.string(),
  state: z.enum(['open', 'closed', 'merged']),
  isDraft: z.boolean(),
  /** In seconds since the epoch. */
  updated: z.number(),
  head: z.string(),
  headBranch: z.string(),
  /** The owner of the repository that has the branch. Empty if that is gone. */
  headOwner: z.string(),
  baseBranch: z.string(),
  requestedReviewers: z.array(z.string()),
})
export type Pull = z.infer<typeof pullSchema>

export interface PullWithText extends Pull {
  description: string
  /** Null while the forge is still working it out. */
  isMergeable: boolean | null
}

export const checkStateSchema = z.enum(['failed', 'pending', 'passed'])
export type CheckState = z.infer<typeof checkStateSchema>

export interface Check {
  name: string
  state: CheckState
  link: string
}

/** The worst of them. Null if there are none. */
export const overallCheckState = (checks: readonly Check[]): CheckState | null =>
  checkStateSchema.options.find((state) => checks.some((check) => check.state === state)) ?? null

export const outcomeSchema = z.enum(['comment', 'approve', 'request-changes'])
/** What a review says of the whole pull request. */
export type Outcome = z.infer<typeof outcomeSchema>

export interface Post {
  /** Later posts of one kind have higher ids. */
  id: number
  author: string
  time: number
  /** Markdown. */
  body: string
}

/** A forge may change the line ends of a text, and trim it. */
export const isSameText = (a: string, b: string): boolean =>
  a.replaceAll('\r\n', '\n').trim() === b.replaceAll('\r\n', '\n').trim()

export interface PostedReview extends Post {
  outcome: Outcome
  /** Only its author sees a pending review. A dismissed one no longer counts. */
  state: 'pending' | 'submitted' | 'dismissed'
  commit: string
  /** False where the forge says that it has no comments on lines. */
  mayHaveComments: boolean
}

export const standingSchema = z.object({ author: z.string(), outcome: outcomeSchema, commit: z.string() })
/** Where one reviewer stands, and the commit of their last review. */
export type Standing = z.infer<typeof standingSchema>

/** `reviews` are oldest first. A later comment leaves an approval or a request for changes in force. */
export function standingsOf(reviews: readonly PostedReview[]): Standing[] {
  const standings = new Map<string, Standing>()
  for (const { author, outcome, state, commit } of reviews) {
    if (state === 'pending') continue
    const kept = outcome === 'comment' ? (standings.get(author)?.outcome ?? outcome) : outcome
    standings.set(author, { author, outcome: state === 'dismissed' ? 'comment' : kept, commit })
  }
  return [...standings.values()]
}

/** One request for changes outweighs every approval. */
export const overallOutcome = (standings: readonly Standing[]): Outcome | null =>
  outcomeSchema.options.findLast((outcome) => standings.some((each) => each.outcome === outcome)) ?? null

const linePlaceSchema = z.object({
  path: z.string(),
  side: z.enum(['old', 'new']),
  line: z.number().int().positive(),
})
export type LinePlace = z.infer<typeof linePlaceSchema>

export const threadPlaceSchema = linePlaceSchema.extend({
  /** In the diff that ends at `commit`. Null for a comment on the whole file. */
  line: z.number().nullable(),
  commit: z.string(),
  /** The last lines of the diff up to that line, as they were. */
  excerpt: z.string(),
})
export type ThreadPlace = z.infer<typeof threadPlaceSchema>

export interface Thread extends ThreadPlace {
  /** That of its first post. */
  id: number
  isResolved: boolean
  posts: Post[]
}

export const changedFileSchema = z.object({ path: z.string(), oldPath: z.string().optional() })
export type ChangedFile = z.infer<typeof changedFileSchema>

export const namesOf = ({ path, oldPath }: ChangedFile): string[] => (oldPath ? [path, oldPath] : [path])

export const mergeMethodSchema = z.enum(['merge', 'squash', 'rebase'])
export type MergeMethod = z.infer<typeof mergeMethodSchema>

export interface ProjectFacts {
  defaultBranch: string
  mergeMethods: MergeMethod[]
}

const lineCommentSchema = linePlaceSchema.extend({ body: z.string() })
export type LineComment = z.infer<typeof lineCommentSchema>

export const newReviewSchema = z.object({
  commit: commitIdSchema,
  outcome: outcomeSchema,
  body: z.string(),
  comments: z.array(lineCommentSchema),
})
export type NewReview = z.infer<typeof newReviewSchema>

export const newPullSchema = z.object({
  title: z.string().trim().min(1),
  body: z.string(),
  headOwner: z.string(),
  headBranch: z.string().min(1),
  baseBranch: z.string().min(1),
})
export type NewPull = z.infer<typeof newPullSchema>

// Reads the replies in which GitHub and Gitea agree. A server is not trusted to send what its description promises, so
// each field that is used is checked, and one that merely adds detail has a default.
import * as z from 'zod'
import {
  pullNumberSchema,
  type ChangedFile,
  type CheckState,
  type Outcome,
  type Post,
  type PostedReview,
  type Pull,
  type PullWithText,
} from '../../../../shared/features/pulls/pull'
import { lookUp } from '../../../../shared/util/look-up'
import { NoAnswerError } from './errors'

const MAX_PAGES = 1000
const EXCERPT_LINES = 4

export const text = z.string().catch('')
export const flag = z.boolean().catch(false)
const seconds = text.transform((date) => Math.floor(Date.parse(date) / 1000) || 0)
/** Both forges call a deleted account "ghost". */
export const login = z
  .object({ login: z.string() })
  .transform((user) => user.login)
  .catch('ghost')

export function read<T>(schema: z.ZodType<T>, { data }: { data: unknown }): T {
  const { success, data: value, error } = schema.safeParse(data)
  if (success) return value
  const field = error.issues[0]!.path.join('.')
  throw new NoAnswerError(
    `The server’s reply is not what a forge of this kind sends${field && ` (at ${field})`}.`,
    'Check the address and the kind of forge.',
  )
}

/** Reads each page. It stops a server whose list never ends. */
export async function* readPages<T>(
  schema: z.ZodType<T>,
  pages: AsyncIterable<{ data: unknown }>,
): AsyncGenerator<T[]> {
  let count = 0
  for await (const page of pages) {
    if (++count > MAX_PAGES) throw new NoAnswerError(`The server’s list goes on beyond ${MAX_PAGES} pages.`)
    yield read(z.array(schema), page)
  }
}

export async function readAll<T>(schema: z.ZodType<T>, pages: AsyncIterable<{ data: unknown }>): Promise<T[]> {
  const all: T[] = []
  for await (const page of readPages(schema, pages)) all.push(...page)
  return all
}

const branch = z
  .object({ ref: text, sha: text, label: text, repo: z.object({ owner: login }).catch({ owner: '' }) })
  .catch({ ref: '', sha: '', label: '', repo: { owner: '' } })

const pullFields = z.object({
  ...{ number: pullNumberSchema, title: z.string(), body: text, user: login, head: branch, base: branch },
  ...{ state: text, draft: flag, merged: flag, mergeable: z.boolean().nullable().catch(null), updated_at: seconds },
  requested_reviewers: z.array(login).catch([]),
})

const toPull = ({ number, title, head, base, ...reply }: z.infer<typeof pullFields>): Pull => ({
  ...{ number, title },
  author: reply.user,
  state: reply.merged ? 'merged' : reply.state === 'closed' ? 'closed' : 'open',
  isDraft: reply.draft,
  updated: reply.updated_at,
  head: head.sha,
  // Gitea names refs/pull/1/head here once the branch is gone.
  headBranch: head.ref.startsWith('refs/') ? head.label : head.ref,
  headOwner: head.repo.owner,
  baseBranch: base.ref,
  requestedReviewers: reply.requested_reviewers,
})

export const pullReply = pullFields.transform(toPull)

export const pullWithTextReply = pullFields.transform((reply): PullWithText => ({
  ...toPull(reply),
  description: reply.body,
  isMergeable: reply.mergeable,
}))

export const fileReply = z
  .object({ filename: z.string(), previous_filename: text })
  .transform(({ filename: path, previous_filename: oldPath }): ChangedFile => (oldPath ? { path, oldPath } : { path }))

export const postFields = z.object({ id: z.number(), user: login, body: text, created_at: seconds })

export const toPost = ({ id, user, body, created_at }: z.infer<typeof postFields>): Post => ({
  ...{ id, body },
  author: user,
  time: created_at,
})

export const postReply = postFields.transform(toPost)

const OUTCOMES: Record<string, Outcome> = {
  APPROVED: 'approve',
  CHANGES_REQUESTED: 'request-changes',
  REQUEST_CHANGES: 'request-changes',
}

/** Null for Gitea's request for a review, which it lists among the reviews. */
export const reviewReply = z
  .object({
    ...{ id: z.number(), user: login, body: text, state: text, commit_id: text, submitted_at: seconds },
    ...{ dismissed: flag, comments_count: z.number().optional() },
  })
  .transform(({ id, body, state, ...reply }): PostedReview | null =>
    state === 'REQUEST_REVIEW'
      ? null
      : {
          ...{ id, body },
          author: reply.user,
          time: reply.submitted_at,
          outcome: lookUp(OUTCOMES, state) ?? 'comment',
          state: state === 'PENDING' ? 'pending' : reply.dismissed || state === 'DISMISSED' ? 'dismissed' : 'submitted',
          commit: reply.commit_id,
          mayHaveComments: reply.comments_count !== 0,
        },
  )

/** From the word for a commit's status, or for the conclusion of a check. One that has not ended has none. */
export function checkStateOf(word: string): CheckState {
  if (word === '' || word === 'pending') return 'pending'
  return ['success', 'neutral', 'skipped', 'warning'].includes(word) ? 'passed' : 'failed'
}

/** A comment's hunk ends at its line. */
export const excerpt = text.transform((hunk) =>
  hunk
    .split('\n')
    .filter((line) => /^[-+ ]/.test(line) && !/^(---|\+\+\+) ("?[ab]\/|\/dev\/null)/.test(line))
    .slice(-EXCERPT_LINES)
    .join('\n'),
)

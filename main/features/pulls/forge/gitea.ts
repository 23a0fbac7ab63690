import * as z from 'zod'
import type { Project } from '../../../../shared/features/pulls/address'
import {
  isSameText,
  mergeMethodSchema,
  type Check,
  type PostedReview,
  type Thread,
} from '../../../../shared/features/pulls/pull'
import { mapUntilFailure } from '../../../../shared/util/concurrency'
import { REQUESTS_AT_ONCE, type Forge } from './forge'
import type { ForgeHttp } from './http'
import { GiteaApi } from './libraries'
import * as replies from './replies'
import { checkStateOf, read, readAll, text } from './replies'

/** A server may allow fewer. */
const PAGE_SIZE = 50
const EVENTS = { comment: 'COMMENT', approve: 'APPROVED', 'request-changes': 'REQUEST_CHANGES' } as const

const allowed = z.boolean().catch(true)
const projectReply = z.object({
  default_branch: text,
  ...{ allow_merge_commits: allowed, allow_squash_merge: allowed, allow_rebase: allowed },
})

const statusReply = z
  .object({ context: text, status: text, target_url: text })
  .transform(({ context, status, target_url }): Check => ({
    name: context,
    state: checkStateOf(status),
    link: target_url,
  }))

const lineNumber = z.number().catch(0)
const lineCommentReply = replies.postFields.extend({
  ...{ path: text, position: lineNumber, original_position: lineNumber, diff_hunk: replies.excerpt },
  resolver: z.unknown().optional(),
})

type Page = { data: unknown; headers: Headers }

/** Some lists link to their next page, and others only give their length. */
async function* pages(ask: (query: { page: number; limit: number }) => Promise<Page>): AsyncGenerator<Page> {
  for (let page = 1, count = 0; ; page++) {
    const { data, headers } = await ask({ page, limit: PAGE_SIZE })
    yield { data, headers }
    const { length } = data as unknown[]
    count += length
    if (length === 0 || !(headers.has('link') || count < Number(headers.get('total')))) return
  }
}

/** Gitea has no replies: it shows the comments on one line as one thread. */
function threadsOf(comments: { comment: z.infer<typeof lineCommentReply>; review: PostedReview }[]): Thread[] {
  const threads = new Map<string, Thread>()
  for (const { comment, review } of comments.sort((a, b) => a.comment.id - b.comment.id)) {
    const { id, path, position, original_position: oldPosition } = comment
    // In a later round, other code can have that line's number.
    const key = JSON.stringify([path, position, oldPosition, comment.diff_hunk.split('\n').at(-1)])
    const thread = threads.get(key) ?? {
      ...{ id, path },
      side: oldPosition > 0 ? 'old' : 'new',
      line: oldPosition || position || null,
      // The comment's own commit is the one that last changed its line.
      commit: review.commit,
      excerpt: comment.diff_hunk,
      isResolved: Boolean(comment.resolver),
      posts: [],
    }
    thread.posts.push(replies.toPost(comment))
    threads.set(key, thread)
  }
  return [...threads.values()]
}

export function giteaForge({ owner, repo }: Project, http: ForgeHttp): Forge {
  const { repos, user } = new GiteaApi({
    baseUrl: http.api,
    customFetch: http.fetch,
    baseApiParams: { format: 'json' },
  })
  const commentsIn = async (number: number, review: number) =>
    read(z.array(lineCommentReply), await repos.repoGetPullReviewComments(owner, repo, number, review))

  return {
    user: async () => read(z.object({ login: z.string() }), await user.userGetCurrent()).login,
    async project() {
      const reply = read(projectReply, await repos.repoGet(owner, repo))
      const isAllowed = {
        merge: reply.allow_merge_commits,
        squash: reply.allow_squash_merge,
        rebase: reply.allow_rebase,
      }
      return {
        defaultBranch: reply.default_branch,
        mergeMethods: mergeMethodSchema.options.filter((each) => isAllowed[each]),
      }
    },
    openPulls: () =>
      replies.readPages(
        replies.pullReply,
        pages((query) => repos.repoListPullRequests(owner, repo, { state: 'open', ...query })),
      ),
    pull: async (number) => read(replies.pullWithTextReply, await repos.repoGetPullRequest(owner, repo, number)),
    files: (number) =>
      readAll(
        replies.fileReply,
        pages((query) => repos.repoGetPullRequestFiles(owner, repo, number, query)),
      ),
    checks: (commit) =>
      readAll(
        statusReply,
        pages(async (query) => {
          const { data, headers } = await repos.repoGetCombinedStatusByRef(
            owner,
            repo,
            encodeURIComponent(commit),
            query,
          )
          return { data: data?.statuses ?? [], headers }
        }),
      ),
    async reviews(number) {
      const all = await readAll(
        replies.reviewReply,
        pages((query) => repos.repoListPullReviews(owner, repo, number, query)),
      )
      return all.filter((review) => review !== null)
    },
    comments: async (number) => read(z.array(replies.postReply), await repos.issueGetComments(owner, repo, number)),
    async threads(number, reviews) {
      const commentsOf = async (review: PostedReview) =>
        (await commentsIn(number, review.id)).map((comment) => ({ comment, review }))
      const posted = reviews.filter(({ state, mayHaveComments }) => state !== 'pending' && mayHaveComments)
      return threadsOf((await mapUntilFailure(posted, commentsOf, REQUESTS_AT_ONCE)).flat())
    },
    commentableLines: () => Promise.resolve(() => true),

    async submitReview(number, { commit, outcome, body, comments }) {
      await repos.repoCreatePullReview(owner, repo, number, {
        body,
        commit_id: commit,
        event: EVENTS[outcome],
        comments: comments.map(({ path, side, line, body }) => ({ path, body, [`${side}_position`]: line })),
      })
    },
    async deleteLeftovers(number, review, texts) {
      const isOurs = (await commentsIn(number, review)).every(({ body }) =>
        texts.some((text) => isSameText(text, body)),
      )
      if (isOurs) await repos.repoDeletePullReview(owner, repo, number, review)
      return isOurs
    },
    async open({ title, body, headOwner, headBranch, baseBranch: base }) {
      const head = headOwner === owner ? headBranch : `${headOwner}:${headBranch}`
      return read(replies.pullReply, await repos.repoCreatePullRequest(owner, repo, { title, body, head, base }))
    },
    async merge(number, commit, method) {
      await repos.repoMergePullRequest(owner, repo, number, { Do: method, head_commit_id: commit })
    },
  }
}

import * as z from 'zod'
import type { Project } from '../../../../shared/features/pulls/address'
import { mergeMethodSchema, type Check, type LinePlace, type Thread } from '../../../../shared/features/pulls/pull'
import { ProblemError } from '../../../../shared/util/problem'
import { RefusedError } from './errors'
import type { Forge } from './forge'
import { jsonOf, type ForgeHttp } from './http'
import { Octokit, paginateRest } from './libraries'
import * as replies from './replies'
import { checkStateOf, read, readAll, text } from './replies'

const EVENTS = { comment: 'COMMENT', approve: 'APPROVE', 'request-changes': 'REQUEST_CHANGES' } as const
const SIDES = { old: 'LEFT', new: 'RIGHT' } as const

const allowed = z.boolean().catch(true)
const projectReply = z.object({
  default_branch: text,
  ...{ allow_merge_commit: allowed, allow_squash_merge: allowed, allow_rebase_merge: allowed },
})

const statusReply = z
  .object({ context: text, state: text, target_url: text })
  .transform(({ context, state, target_url }): Check => ({
    name: context,
    state: checkStateOf(state),
    link: target_url,
  }))

const checkRunReply = z
  .object({ name: text, conclusion: text, html_url: text })
  .transform(({ name, conclusion, html_url }): Check => ({ name, state: checkStateOf(conclusion), link: html_url }))

const optionalNumber = z.number().nullable().catch(null)
const lineCommentReply = replies.postFields.extend({
  ...{ path: text, side: text, diff_hunk: replies.excerpt, in_reply_to_id: optionalNumber },
  ...{ line: optionalNumber, commit_id: text, original_line: optionalNumber, original_commit_id: text },
})

function threadsOf(comments: z.infer<typeof lineCommentReply>[]): Thread[] {
  const threads = new Map<number, Thread>()
  for (const comment of comments) {
    const id = comment.in_reply_to_id ?? comment.id
    const thread = threads.get(id) ?? {
      id: comment.id,
      path: comment.path,
      side: comment.side === SIDES.old ? 'old' : 'new',
      // GitHub moves a comment along with its line, and gives no line once that has changed.
      line: comment.line ?? comment.original_line,
      commit: comment.line === null ? comment.original_commit_id : comment.commit_id,
      excerpt: comment.diff_hunk,
      isResolved: false,
      posts: [],
    }
    thread.posts.push(replies.toPost(comment))
    threads.set(id, thread)
  }
  return [...threads.values()]
}

function isInHunk(patch: string, { side, line }: LinePlace): boolean {
  return [...patch.matchAll(/^@@ -(\d+)(?:,(\d+))? \+(\d+)(?:,(\d+))? @@/gm)].some((header) => {
    const [start, count = '1'] = header.slice(side === 'old' ? 1 : 3)
    return line >= Number(start) && line < Number(start) + Number(count)
  })
}

export function gitHubForge({ owner, repo }: Project, http: ForgeHttp): Forge {
  const octokit = new (Octokit.plugin(paginateRest))({ baseUrl: http.api, request: { fetch: http.fetch } })
  octokit.hook.error('request', (error) => {
    throw error.cause instanceof ProblemError ? error.cause : error
  })
  // Octokit's own parser looks for very large numbers, and takes 15 times as long over a page of pull requests.
  octokit.hook.after('request', (response) => {
    response.data = jsonOf({ text: response.data as string })
  })
  const { request } = octokit
  const { iterator: pages } = octokit.paginate
  const paged = { owner, repo, per_page: 100 }
  const at = (pull_number: number) => ({ owner, repo, pull_number })
  const filePages = (number: number) =>
    pages('GET /repos/{owner}/{repo}/pulls/{pull_number}/files', { ...paged, ...at(number) })

  async function statuses(ref: string): Promise<Check[]> {
    const all = pages('GET /repos/{owner}/{repo}/commits/{ref}/statuses', { ...paged, ref })
    // Newest first, with every earlier state of each.
    return [...new Map((await readAll(statusReply, all)).reverse().map((check) => [check.name, check])).values()]
  }

  const checkRuns = (ref: string) =>
    readAll(checkRunReply, pages('GET /repos/{owner}/{repo}/commits/{ref}/check-runs', { ...paged, ref }))

  /** A token may be allowed to read one kind of check and not the other. */
  const unlessHidden = (checks: Promise<Check[]>) =>
    checks.catch((error: unknown) => {
      if (error instanceof RefusedError && error.status !== 401) return []
      throw error
    })

  return {
    user: async () => read(z.object({ login: z.string() }), await request('GET /user')).login,
    async project() {
      const reply = read(projectReply, await request('GET /repos/{owner}/{repo}', { owner, repo }))
      const isAllowed = {
        merge: reply.allow_merge_commit,
        squash: reply.allow_squash_merge,
        rebase: reply.allow_rebase_merge,
      }
      return {
        defaultBranch: reply.default_branch,
        mergeMethods: mergeMethodSchema.options.filter((each) => isAllowed[each]),
      }
    },
    openPulls: () =>
      replies.readPages(replies.pullReply, pages('GET /repos/{owner}/{repo}/pulls', { ...paged, state: 'open' })),
    pull: async (number) =>
      read(replies.pullWithTextReply, await request('GET /repos/{owner}/{repo}/pulls/{pull_number}', at(number))),
    files: (number) => readAll(replies.fileReply, filePages(number)),
    checks: async (commit) => [...(await unlessHidden(statuses(commit))), ...(await unlessHidden(checkRuns(commit)))],
    async reviews(number) {
      const all = pages('GET /repos/{owner}/{repo}/pulls/{pull_number}/reviews', { ...paged, ...at(number) })
      return (await readAll(replies.reviewReply, all)).filter((review) => review !== null)
    },
    comments: (issue_number) =>
      readAll(
        replies.postReply,
        pages('GET /repos/{owner}/{repo}/issues/{issue_number}/comments', { ...paged, issue_number }),
      ),
    async threads(number) {
      const all = pages('GET /repos/{owner}/{repo}/pulls/{pull_number}/comments', { ...paged, ...at(number) })
      return threadsOf(await readAll(lineCommentReply, all))
    },
    async commentableLines(number) {
      const files = await readAll(z.object({ filename: text, patch: text }), filePages(number))
      return (place) => files.some(({ filename, patch }) => filename === place.path && isInHunk(patch, place))
    },

    async submitReview(number, { commit, outcome, body, comments }) {
      await request('POST /repos/{owner}/{repo}/pulls/{pull_number}/reviews', {
        ...{ ...at(number), body },
        commit_id: commit,
        event: EVENTS[outcome],
        comments: comments.map(({ path, side, line, body }) => ({ path, side: SIDES[side], line, body })),
      })
    },
    async reply(number, comment_id, body) {
      const route = 'POST /repos/{owner}/{repo}/pulls/{pull_number}/comments/{comment_id}/replies'
      await request(route, { ...at(number), comment_id, body })
    },
    async open({ title, body, headOwner, headBranch, baseBranch: base }) {
      const head = `${headOwner}:${headBranch}`
      return read(
        replies.pullReply,
        await request('POST /repos/{owner}/{repo}/pulls', { owner, repo, title, body, head, base }),
      )
    },
    async merge(number, sha, merge_method) {
      await request('PUT /repos/{owner}/{repo}/pulls/{pull_number}/merge', { ...at(number), sha, merge_method })
    },
  }
}

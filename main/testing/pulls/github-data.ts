import type { TestRepo } from '../repo'

export class Refusal extends Error {
  constructor(
    readonly status: number,
    message: string,
  ) {
    super(message)
  }
}

const STATES = { APPROVE: 'APPROVED', REQUEST_CHANGES: 'CHANGES_REQUESTED', COMMENT: 'COMMENTED' }
const TIME = '2026-03-04T05:06:07Z'

const userOf = (login: string) => ({ login, id: 1 })

/** What the stand-in for GitHub knows of acme/widgets, and its answers. Replies have only the fields that matter here. */
export class GitHubData {
  readonly pulls = []
  /** By commit, newest first. */
  readonly statuses = {}
  readonly checkRuns = {}
  /** A pull request describes its repository twice. */
  repository: object = { owner: userOf('acme') }
  private lastId = 1000

  constructor(readonly origin?: TestRepo) {}

  /** With `files`, it has no commits. Otherwise it follows the branch of that name in `origin`. */
  add({ title, branch = 'topic', author = 'grace', body = '', base = 'main', files = undefined, ...more }) {
    const number = this.pulls.length + 1
    const pull = { number, title, branch, author, body, base, files, more, state: 'open', merged: false }
    this.pulls.push({ ...pull, reviews: [], comments: [], posts: [], edits: 0, head: String(number).padStart(40, '0') })
    this.notePush(number)
    return this.pulls.at(-1)
  }

  /** Moves `refs/pull/<number>/head` to the branch, as GitHub does after a push. */
  notePush(number: number) {
    const pull = this.pulls[number - 1]
    pull.edits++
    if (pull.files) return
    pull.head = this.origin.git('rev-parse', `refs/heads/${pull.branch}`).trim()
    this.origin.git('update-ref', `refs/pull/${number}/head`, pull.head)
    // This stand-in does not follow lines, so every comment becomes outdated.
    for (const comment of pull.comments) comment.line = null
  }

  review(number: number, login: string, { event = undefined, body = '', comments = [], commit_id = undefined }) {
    const pull = this.pulls[number - 1]
    if (login === pull.author && event && event !== 'COMMENT')
      throw new Refusal(422, 'Can not approve your own pull request')
    if (event === 'REQUEST_CHANGES' && !body) throw new Refusal(422, 'Review must have a body')
    const hunks = comments.map((comment) => this.hunkUpTo(pull, comment))
    const state = STATES[event] ?? 'PENDING'
    const review = {
      id: ++this.lastId,
      user: userOf(login),
      body,
      state,
      commit_id: commit_id ?? pull.head,
      submitted_at: TIME,
    }
    pull.reviews.push(review)
    pull.edits++
    comments.forEach(({ path, side, line, body }, at) =>
      pull.comments.push({
        ...this.post(login, body),
        ...{ path, side, line, original_line: line, diff_hunk: hunks[at] },
        ...{ commit_id: review.commit_id, original_commit_id: review.commit_id },
      }),
    )
    return review
  }

  post(login: string, body: string) {
    return { id: ++this.lastId, user: userOf(login), body, created_at: TIME }
  }

  answer(method: string, path: string, body, user?: string): { status: number; body: unknown } {
    const [, number] = /\/(?:pulls|issues)\/(\d+)/.exec(path) ?? []
    const [, id] = /\/(?:commits|comments)\/(\w+)\//.exec(path) ?? []
    const pull = this.pulls[Number(number) - 1]
    const route = path.replace('/repos/acme/widgets', '').replace(/(pulls|issues|commits|comments)\/\w+/g, '$1/*')
    const routes = {
      'GET /meta': () => ({ verifiable_password_authentication: false }),
      'GET /user': () => userOf(user),
      'GET ': () => ({
        default_branch: 'main',
        allow_merge_commit: true,
        allow_squash_merge: true,
        allow_rebase_merge: false,
      }),
      'GET /pulls': () =>
        this.pulls
          .filter(({ state }) => state === 'open')
          .reverse()
          .map((each) => this.replyFor(each)),
      'POST /pulls': () => this.open(body, user),
      'GET /pulls/*': () => ({ ...this.replyFor(pull), merged: pull.merged, mergeable: true }),
      'GET /pulls/*/files': () => this.filesOf(pull),
      'GET /pulls/*/reviews': () => pull.reviews.filter((each) => each.state !== 'PENDING' || each.user.login === user),
      'POST /pulls/*/reviews': () => this.review(pull.number, user, body),
      'GET /pulls/*/comments': () => pull.comments,
      'POST /pulls/*/comments/*/replies': () => this.reply(pull, Number(id), user, body.body),
      'PUT /pulls/*/merge': () => this.merge(pull, body),
      'GET /issues/*/comments': () => pull.posts,
      'GET /commits/*/statuses': () => this.statuses[id] ?? [],
      'GET /commits/*/check-runs': () => ({
        total_count: this.checkRuns[id]?.length ?? 0,
        check_runs: this.checkRuns[id] ?? [],
      }),
    }
    const serve = routes[`${method} ${route}`]
    if (!serve || (number && !pull)) throw new Refusal(404, 'Not Found')
    return { status: method === 'POST' && !route.endsWith('/reviews') ? 201 : 200, body: serve() }
  }

  private replyFor({ number, title, body, author, state, branch, head, base, edits, more }) {
    const sideOf = (ref: string, sha: string) => ({ ref, sha, label: `acme:${ref}`, repo: this.repository })
    return {
      ...{ number, title, body, state, draft: false, user: userOf(author), requested_reviewers: [] },
      ...{ head: sideOf(branch, head), base: sideOf(base, '0'.repeat(40)) },
      updated_at: new Date(Date.parse(TIME) + (number + edits) * 1000).toISOString(),
      ...more,
    }
  }

  private filesOf({ files, base, head }) {
    if (files) return files.map((file) => (typeof file === 'string' ? { filename: file } : file))
    const diff = (...args: string[]) => this.origin.git('diff', `${base}...${head}`, ...args)
    const names = diff('--name-only', '-z').split('\0').slice(0, -1)
    return names.map((filename) => ({ filename, patch: diff('--', filename).replace(/^[^]*?^(?=@@)/m, '') }))
  }

  /** GitHub takes a comment only on a line of the diff. */
  private hunkUpTo(pull, { path, side, line }) {
    const lines =
      this.filesOf(pull)
        .find(({ filename }) => filename === path)
        ?.patch?.split('\n') ?? []
    const [own, other] = side === 'LEFT' ? '-+' : '+-'
    let next = 0
    const at = lines.findIndex((each) => {
      if (each.startsWith('@@')) next = parseInt(each.slice(each.indexOf(own) + 1))
      else return each !== '' && each[0] !== other && next++ === line
    })
    if (at < 0) throw new Refusal(422, 'Line could not be resolved')
    return lines.slice(0, at + 1).join('\n')
  }

  /** As on GitHub, a reply brings an empty review with it. */
  private reply(pull, id: number, login: string, body: string) {
    const first = pull.comments.find((comment) => comment.id === id)
    if (!first) throw new Refusal(404, 'Not Found')
    this.review(pull.number, login, { event: 'COMMENT' })
    pull.comments.push({ ...first, ...this.post(login, body), in_reply_to_id: id })
    return pull.comments.at(-1)
  }

  private open({ title, body, head, base }, author: string) {
    const branch = head.replace('acme:', '')
    if (this.pulls.some((pull) => pull.state === 'open' && pull.branch === branch && pull.base === base))
      throw new Refusal(422, `A pull request already exists for ${head}.`)
    if (this.origin.tryGit(['rev-parse', '--verify', branch]).status !== 0) throw new Refusal(422, 'Validation Failed')
    return this.replyFor(this.add({ title, body, branch, base, author }))
  }

  private merge(pull, { sha }) {
    if (pull.state !== 'open') throw new Refusal(405, 'Pull Request is not mergeable')
    if (sha !== pull.head) throw new Refusal(409, 'Head branch was modified.')
    if (!pull.files) this.origin.git('update-ref', `refs/heads/${pull.base}`, sha)
    Object.assign(pull, { state: 'closed', merged: true })
    return { sha, merged: true, message: 'Merged' }
  }
}

// Sends to a forge so that nothing is posted twice. No forge takes a key that would make a request safe to repeat, so
// each is noted on disk before it goes out, and a retry first looks for it on the forge.
import { setTimeout as delay } from 'node:timers/promises'
import { isSameText, type MergeMethod, type NewPull, type Post, type Pull } from '../../../shared/features/pulls/pull'
import type { Part } from '../../../shared/features/pulls/submission'
import { shortOid } from '../../../shared/model/entry'
import { ProblemError } from '../../../shared/util/problem'
import { NoAnswerError } from './forge/errors'
import { allOpenPulls, type Forge } from './forge/forge'
import type { Attempt } from './store'

/** A forge may still be at work on a request whose reply was lost. For so long, a retry waits for it to show. */
const SETTLING_MS = 10_000
const LOOK_EVERY_MS = 500

/** Where the last attempt for one pull request is kept. */
export interface AttemptLog {
  read: () => Promise<Attempt | undefined>
  write: (attempt: Attempt) => Promise<void>
  /** Deletes the part's drafts, and then the attempt. */
  conclude: (part: Part) => Promise<void>
}

/** Throws unless the pull request is open, and still at the commit that the user has looked at. */
export function requireUnmoved({ number, state, head }: Pull, commit: string): void {
  if (state !== 'open') throw new ProblemError(`Pull request #${number} has been ${state}.`, 'Nothing was sent.')
  if (head === commit) return
  throw new ProblemError(
    `Pull request #${number} has moved from ${shortOid(commit)} to ${shortOid(head)}, so nothing was sent.`,
    'Fetch the new round and look at what has changed. Your drafts follow their lines.',
  )
}

const highestId = (posts: Post[]) => posts.reduce((highest, { id }) => Math.max(highest, id), 0)

export class ReviewSender {
  constructor(
    private readonly forge: Forge,
    private readonly number: number,
    /** If it is unknown, a post by anyone can be ours. */
    private readonly viewer: string | null,
    private readonly log: AttemptLog,
    private readonly settlingMs = SETTLING_MS,
  ) {}

  /** The part of the last attempt, if it turns out to have arrived. Its drafts are then deleted. */
  async findArrived(): Promise<Part | null> {
    const attempt = await this.log.read()
    if (!attempt?.time) return null
    // The clock may have been set back since.
    const until = Math.min(attempt.time, Date.now()) + this.settlingMs
    while (!(await this.hasArrived(attempt))) {
      if (Date.now() >= until) return null
      await delay(LOOK_EVERY_MS)
    }
    await this.log.conclude(attempt.part)
    return attempt.part
  }

  /** Sends the parts in order, and takes each out of the list once the forge has it. */
  async send(parts: Part[], commit: string): Promise<void> {
    const arrived = await this.findArrived()
    const threadOf = (part: Part) => (part.kind === 'reply' ? part.reply.thread : null)
    const at = parts.findIndex((part) => arrived && threadOf(part) === threadOf(arrived))
    if (at >= 0) parts.splice(at, 1)
    if (parts.length > 0) requireUnmoved(await this.forge.pull(this.number), commit)
    for (; parts.length > 0; parts.shift()) await this.sendOne(parts[0]!)
  }

  private async sendOne(part: Part): Promise<void> {
    const { forge, number, log } = this
    const after = highestId(part.kind === 'review' ? await this.reviewsWithNonePending() : await this.postsOnLines())
    const attempt = { part, after, time: Date.now() }
    await log.write(attempt)
    try {
      if (part.kind === 'review') await forge.submitReview(number, part.review)
      else await forge.reply!(number, part.reply.thread, part.reply.text)
    } catch (error) {
      const isUnknown = error instanceof NoAnswerError
      await log.write({ ...attempt, time: isUnknown ? Date.now() : null })
      if (!isUnknown) throw error
      if (!(await this.hasArrived(attempt).catch(() => false)))
        throw new ProblemError(error.message, 'It may have arrived all the same. Trying again checks that first.')
    }
    await log.conclude(part)
  }

  private readonly isMine = ({ author }: Post) => this.viewer === null || author === this.viewer

  private async postsOnLines(): Promise<Post[]> {
    const threads = await this.forge.threads(this.number, await this.forge.reviews(this.number))
    return threads.flatMap(({ posts }) => posts)
  }

  /** A pending review would be sent along unseen, or make the forge refuse. */
  private async reviewsWithNonePending(): Promise<Post[]> {
    const { forge, number } = this
    const reviews = await forge.reviews(number)
    const pending = reviews.find((review) => review.state === 'pending' && this.isMine(review))
    if (!pending) return reviews
    const last = await this.log.read()
    const texts = last?.part.kind === 'review' && last.part.review.comments.map(({ body }) => body)
    if (texts && pending.id > last.after && (await forge.deleteLeftovers?.(number, pending.id, texts)))
      return reviews.filter((review) => review !== pending)
    throw new ProblemError(
      'You have a pending review of this pull request on the forge, so nothing was sent.',
      'Submit or discard it in your browser, and try again.',
    )
  }

  private async hasArrived({ part, after }: Attempt): Promise<boolean> {
    const says = (text: string) => (post: Post) => this.isMine(post) && isSameText(post.body, text)
    const isNew = ({ id }: Post) => id > after
    if (part.kind === 'reply') return (await this.postsOnLines()).filter(isNew).some(says(part.reply.text))
    const { body, outcome, comments } = part.review
    const found = (await this.forge.reviews(this.number))
      .filter((review) => isNew(review) && review.state !== 'pending')
      .filter((review) => review.outcome === outcome || review.state === 'dismissed')
      .filter(says(body))
    if (found.length === 0 || comments.length === 0) return found.length > 0
    const posts = (await this.forge.threads(this.number, found)).flatMap(({ posts }) => posts)
    return comments.every((comment) => posts.some(says(comment.body)))
  }
}

/** A forge never merges twice, so the only question after a lost reply is whether it has. */
export async function mergeOnce(forge: Forge, number: number, commit: string, method: MergeMethod): Promise<void> {
  const isDone = ({ state, head }: Pull) => state === 'merged' && head === commit
  const pull = await forge.pull(number)
  if (isDone(pull)) return
  requireUnmoved(pull, commit)
  await forge.merge(number, commit, method).catch(async (error: unknown) => {
    const now = await forge.pull(number).catch(() => pull)
    if (isDone(now)) return
    requireUnmoved(now, commit)
    throw error
  })
}

/** A forge refuses a second pull request between the same branches. The one that is there is then the result. */
export async function openOnce(forge: Forge, wanted: NewPull): Promise<{ pull: Pull; isNew: boolean }> {
  try {
    return { pull: await forge.open(wanted), isNew: true }
  } catch (error) {
    const pull = (await allOpenPulls(forge).catch(() => [])).find(
      ({ headOwner, headBranch, baseBranch }) =>
        headOwner.toLowerCase() === wanted.headOwner.toLowerCase() &&
        headBranch === wanted.headBranch &&
        baseBranch === wanted.baseBranch,
    )
    if (!pull) throw error
    return { pull, isNew: error instanceof NoAnswerError && pull.title === wanted.title }
  }
}

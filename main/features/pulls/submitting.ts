// From the drafts of one pull request to what is sent, and back to deleting those that have arrived.
import { randomUUID } from 'node:crypto'
import type { Outcome } from '../../../shared/features/pulls/pull'
import { topicOf } from '../../../shared/features/pulls/refs'
import { partsOf, verdictAfter, type Drafts, type Part } from '../../../shared/features/pulls/submission'
import type { Submission } from '../../../shared/features/pulls/views'
import { NO_REVIEW } from '../../../shared/features/review/notes'
import { ProblemError } from '../../../shared/util/problem'
import type { Repository } from '../../session/repository'
import { viewerOf, type Connection } from './connect'
import { ReviewSender, requireUnmoved } from './sending'
import type { PullStore } from './store'

type Owner = Pick<Repository, 'engine' | 'git' | 'reviewStore'>

export interface Prepared extends Submission {
  number: number
  commit: string
}

export class Submitter {
  private readonly topic: string

  constructor(
    private readonly owner: Owner,
    private readonly store: PullStore,
    private readonly connection: Connection,
    private readonly number: number,
  ) {
    this.topic = topicOf({ remote: connection.remote, number })
  }

  /** Posts nothing. */
  async prepare(round: string, outcome: Outcome): Promise<Prepared> {
    const { owner, number, connection } = this
    const { forge } = connection
    if (!(await connection.http.token()))
      throw new ProblemError('Sending a review needs a token.', 'Connect again, and paste one.')
    const viewer = await viewerOf(connection)
    const hasEarlierArrived = (await this.sender(viewer).findArrived()) !== null
    const drafts = await owner.engine.draftsOfRound(this.topic, round, await owner.reviewStore.reviews())
    const { commit } = drafts
    const prepared = { id: randomUUID(), viewer, number, commit, hasEarlierArrived }
    // Otherwise an approval, which needs no draft, would be offered a second time.
    if (hasEarlierArrived) return { ...prepared, parts: [] }

    const pull = await forge.pull(number)
    requireUnmoved(pull, commit)
    if (outcome !== 'comment' && pull.author === viewer)
      throw new ProblemError('On your own pull request, you can only comment.')
    const rules = { takesCommentAt: await forge.commentableLines(number), hasReplies: forge.reply !== undefined }
    const parts = partsOf({ ...drafts, replies: await this.replies(round) }, outcome, rules)
    const [first] = parts
    if (!first) throw new ProblemError('There is nothing to send yet.', 'Write a remark, a comment or a reply.')
    if (outcome === 'request-changes' && first.kind === 'review' && first.review.body === '')
      throw new ProblemError('A request for changes needs a remark on the whole.')
    return { ...prepared, parts }
  }

  send({ viewer, parts, commit }: Prepared): Promise<void> {
    return this.sender(viewer).send(parts, commit)
  }

  /** A forge without replies gets a comment on the line, so that line has to be the one of this round. */
  private async replies(round: string): Promise<Drafts['replies']> {
    const { forge } = this.connection
    const { replies } = await this.store.unsent(this.topic)
    const threads = replies.length > 0 ? await forge.threads(this.number, await forge.reviews(this.number)) : []
    const places = forge.reply ? [] : await this.owner.engine.placeThreads(round, threads)
    return replies.map((reply) => {
      const at = threads.findIndex(({ id }) => id === reply.thread)
      const place = forge.reply ? reply.place : (places[at] ?? { ...reply.place, line: null })
      return { ...reply, place, isAnswerable: at >= 0 }
    })
  }

  private sender(viewer: string | null): ReviewSender {
    const { store, topic } = this
    return new ReviewSender(this.connection.forge, this.number, viewer, {
      read: async () => (await store.unsent(topic)).attempt,
      write: (attempt) => store.changeUnsent(topic, () => ({ attempt })),
      conclude: (part) => this.conclude(part),
    })
  }

  /** A draft that was edited since it was sent stays. */
  private async conclude(part: Part): Promise<void> {
    const { drafts } = part
    const { engine, reviewStore } = this.owner
    const wasSent = (kind: string, id: string | null, text: string) =>
      drafts.some((draft) => draft.kind === kind && (id ?? draft.id) === draft.id && draft.text === text)
    const reviews = async () => engine.reviewsOfPull(this.topic, await reviewStore.reviews())

    const comments = Object.values(await reviews()).flatMap(({ comments }) => comments)
    await reviewStore.deleteComments(comments.flatMap(({ id, text }) => (wasSent('comment', id, text) ? id : [])))
    // A remark may have been carried on to a later round, where it has another key.
    for (const [key, { isCarried, ...review }] of Object.entries(await reviews())) {
      const isOwn = drafts.some(({ id }) => id === key)
      if ((isOwn || !isCarried) && wasSent('remark', null, review.remark))
        await reviewStore.saveReview(key, { ...review, remark: '' })
    }
    const cover = part.kind === 'review' && (await engine.roundOfPull(this.topic, part.review.commit))
    if (cover) {
      const review = (await reviews())[cover] ?? NO_REVIEW
      const verdict = verdictAfter(part.review.outcome, review.verdict)
      await reviewStore.saveReview(cover, { ...review, verdict, isSent: true })
    }
    await this.store.changeUnsent(this.topic, ({ replies }) => ({
      replies: replies.filter(({ thread, text }) => !wasSent('reply', String(thread), text)),
      attempt: undefined,
    }))
  }
}

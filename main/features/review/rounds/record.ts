// The engine changes nothing, so it only makes a round. Storing it is done here, in the process that owns the repository.
import type { RecordedRounds } from '../../../../shared/features/review/views'
import { Queue } from '../../../../shared/util/queue'
import type { Repository } from '../../../session/repository'
import type { Captured } from './capture'

type Owner = Pick<Repository, 'engine' | 'git' | 'reviewStore'>

const queues = new WeakMap<object, Queue>()

/** One at a time, or two calls would both find the same move, and give it the same number. */
const inTurn = <T>({ reviewStore }: Owner, work: () => Promise<T>): Promise<T> =>
  (queues.get(reviewStore) ?? queues.set(reviewStore, new Queue()).get(reviewStore)!).add(work)

const store = ({ git, reviewStore }: Owner, { round, blobs }: Captured) => reviewStore.rounds.add(git, round, blobs)

/** Puts a branch or a range into the inbox, as a new round unless its newest is the same. Gives that round's id. */
export const addBranch = (owner: Owner, typed: string): Promise<string> =>
  inTurn(owner, async () => {
    const { id, captured } = await owner.engine.roundOfBranch(typed)
    if (captured) await store(owner, captured)
    return id
  })

/** Records a round for each followed ref that has moved. */
export const recordMoves = (owner: Owner): Promise<RecordedRounds> =>
  inTurn(owner, async () => {
    const { captured, problems } = await owner.engine.roundsOfMoves()
    for (const each of captured) await store(owner, each)
    const recorded = captured.map(({ round: { cover, number } }) => ({
      id: cover.key,
      title: cover.subject,
      version: number,
    }))
    return { recorded, problems }
  })

/** A version of a mailed series goes by itself. A branch goes with all its rounds, or it would be recorded again. */
export const removeFromInbox = (owner: Owner, id: string): Promise<void> =>
  inTurn(owner, async () => {
    const { engine, reviewStore } = owner
    const { mails, topic, later } = await engine.storedFor(id)
    // What later versions have from this one can no longer be derived once it is gone.
    const reviews = later.length > 0 ? await engine.reviewsInEffect(await reviewStore.reviews()) : {}
    await Promise.all(later.flatMap((key) => (reviews[key] ? reviewStore.saveReview(key, reviews[key]) : [])))
    await reviewStore.remove(mails)
    await reviewStore.rounds.removeTopic(topic)
  })

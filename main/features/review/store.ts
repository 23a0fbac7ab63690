import { readdir, rm } from 'node:fs/promises'
import { join } from 'node:path'
import { randomUUID } from 'node:crypto'
import * as z from 'zod'
import { mailSchema, type Mail } from '../../../shared/features/review/mail'
import { storedReviewSchema, type StoredReview, type StoredReviews } from '../../../shared/features/review/notes'
import { mapLimited } from '../../../shared/util/concurrency'
import { commonDirOf } from '../../git/git-folder'
import { nullIfMissing } from '../../fs/inspect'
import type { Git } from '../../git/git'
import { ensureFolder } from '../../fs/stores/own-folders'
import { SettingsFile, readVersioned, writeVersioned } from '../../fs/stores/versioned-file'
import { RoundStore } from './rounds/store'

const BATCH = { version: 1, schema: z.object({ mails: z.array(mailSchema) }) }
const NOTES = {
  version: 2,
  schema: z.object({ reviews: z.record(z.string(), storedReviewSchema) }),
  defaults: { reviews: {} },
}
/** Small enough that reading one does not hold up the main process. */
const MAILS_PER_BATCH = 100

export interface Batch {
  name: string
  mails: Mail[]
}

export function batchesOf(mails: readonly Mail[], stamp = String(Date.now())): Batch[] {
  return Array.from({ length: Math.ceil(mails.length / MAILS_PER_BATCH) }, (_, index) => {
    const at = index * MAILS_PER_BATCH
    const name = `${stamp}-${String(at).padStart(5, '0')}-${randomUUID().slice(0, 8)}.json`
    return { name, mails: mails.slice(at, at + MAILS_PER_BATCH) }
  })
}

/** The imported mail, the rounds of branches, and what the reviewer has said of them. Linked worktrees share them. */
export class ReviewStore {
  readonly rounds: RoundStore
  private readonly inbox: string
  private readonly notes: SettingsFile<{ reviews: StoredReviews }>

  constructor(
    commonDir: string,
    private readonly onDamage?: (keptAt: string) => void,
  ) {
    this.rounds = new RoundStore(commonDir)
    this.inbox = join(commonDir, 'pathlight', 'inbox')
    this.notes = new SettingsFile(join(commonDir, 'pathlight', 'reviews.json'), NOTES, onDamage)
  }

  /** The names of the batches, oldest first. A batch never changes, so its name identifies its content. */
  async batches(): Promise<string[]> {
    return ((await readdir(this.inbox).catch(nullIfMissing)) ?? []).filter((name) => name.endsWith('.json')).sort()
  }

  async read(batch: string): Promise<Mail[]> {
    return (await readVersioned(join(this.inbox, batch), BATCH, this.onDamage))?.mails ?? []
  }

  async add(batches: readonly Batch[]): Promise<void> {
    await ensureFolder(this.inbox)
    await mapLimited(batches, ({ name, mails }) => writeVersioned(join(this.inbox, name), BATCH, { mails }))
  }

  /** The reviews of these mails are kept, in case the mails are imported again. */
  async remove(keys: readonly string[]): Promise<void> {
    const unwanted = new Set(keys)
    for (const batch of await this.batches()) {
      const mails = await this.read(batch)
      const kept = mails.filter(({ key }) => !unwanted.has(key))
      if (kept.length === mails.length) continue
      await this.add(batchesOf(kept, batch.split('-').slice(0, 2).join('-')))
      await rm(join(this.inbox, batch))
    }
  }

  /** As they are stored. The engine's `reviewsInEffect` adds what is carried over from round to round. */
  async reviews(): Promise<StoredReviews> {
    return (await this.notes.read()).reviews
  }

  async saveReview(key: string, review: StoredReview): Promise<void> {
    await this.notes.update(({ reviews }) => ({ reviews: { ...reviews, [key]: review } }))
  }

  /** From every round, as once they have been sent. */
  async deleteComments(ids: readonly string[]): Promise<void> {
    const without = (review: StoredReview) => ({
      ...review,
      comments: review.comments.filter((comment) => !('id' in comment && ids.includes(comment.id))),
    })
    await this.notes.update(({ reviews }) => ({
      reviews: Object.fromEntries(Object.entries(reviews).map(([key, review]) => [key, without(review)])),
    }))
  }
}

const storeOf = async (git: Git) => new ReviewStore(await commonDirOf(git))

export const readInboxBatches = async (git: Git) => (await storeOf(git)).batches()
export const readInboxBatch = async (git: Git, batch: string) => (await storeOf(git)).read(batch)

// Mail on its way into the inbox and out of it.
import type { PatchSource } from '../../../shared/ipc/review'
import type { Mail } from '../../../shared/features/review/mail'
import { NO_REVIEW, type Reviews } from '../../../shared/features/review/notes'
import type { QueryContext } from '../../plan/query-context'
import { composeMarkdown, composeReply } from './compose'
import { expectBatches, storedInbox } from './inbox'
import { readPatches } from './intake'
import { batchesOf } from './store'
import { survey } from './survey'

export function mailQueries({ state, place }: QueryContext) {
  const stored = async () => storedInbox((await state()).reader)

  return {
    /**
     * Reads mail without storing it. Returns the mails that the inbox lacks, in batches that are ready to be stored.
     */
    async readPatches(source: PatchSource) {
      const [current, inbox] = await Promise.all([state(), stored()])
      const ids = new Set(inbox.mails.map(({ id }) => id))
      const { mails, problems } = await readPatches(current, source, (id) => ids.has(id))
      const known = new Map(inbox.mails.map((mail) => [mail.key, mail]))
      const isFresh = ({ key, damage }: Mail) => !known.has(key) || (known.get(key)!.damage !== null && !damage)
      const fresh = mails.filter(isFresh)
      const batches = batchesOf(fresh)
      expectBatches(current.reader, batches)
      return {
        batches,
        added: fresh.length,
        known: mails.length - fresh.length,
        problems: [...problems, ...mails.flatMap(({ damage }) => damage ?? [])],
        firstKey: mails.find(({ kind }) => kind !== 'reply')?.key ?? null,
      }
    },

    async composeReview(keys: string[], reviews: Reviews, format: 'eml' | 'markdown', trailers: string[] = []) {
      const inbox = await stored()
      const reviewed = keys.map((key) => ({ mail: inbox.find(key).mail, review: reviews[key] ?? NO_REVIEW }))
      const { mail, review } = reviewed[0]!
      const text =
        format === 'eml'
          ? composeReply(mail, review, await (await state()).reader.identity(), trailers)
          : composeMarkdown(reviewed)
      return { title: keys.length > 1 ? inbox.find(mail.key).series.title : mail.subject, text }
    },

    survey: async (source: PatchSource, chosenBase: string | null, elements: string[] = []) =>
      survey(await state(), place, source, chosenBase, elements),
  }
}

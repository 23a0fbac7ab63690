// Mail on its way into the inbox and out of it.
import type { PatchSource } from '../../../shared/ipc/review'
import type { Mail } from '../../../shared/features/review/mail'
import { NO_REVIEW, type Reviews } from '../../../shared/features/review/notes'
import type { QueryContext } from '../../plan/query-context'
import { composeMarkdown, composeReply } from './compose'
import { Inbox, expectBatches, storedInbox } from './inbox'
import { readPatches } from './intake'
import { batchesOf } from './store'
import { baseFor, trialsOn } from './trials'

export function mailQueries({ state }: QueryContext) {
  const stored = async () => storedInbox((await state()).reader)

  return {
    /**
     * Reads mail without storing it. Returns the mails that the inbox lacks, in batches that are ready to be stored.
     */
    async readPatches(source: PatchSource) {
      const { reader } = await state()
      const [{ mails, problems }, inbox] = await Promise.all([readPatches(reader, source), stored()])
      const known = new Map(inbox.mails.map((mail) => [mail.key, mail]))
      const isFresh = ({ key, damage }: Mail) => !known.has(key) || (known.get(key)!.damage !== null && !damage)
      const fresh = mails.filter(isFresh)
      const batches = batchesOf(fresh)
      expectBatches(reader, batches)
      return {
        batches,
        added: fresh.length,
        known: mails.length - fresh.length,
        problems: [...problems, ...mails.flatMap(({ damage }) => damage ?? [])],
        firstKey: mails.find(({ kind }) => kind !== 'reply')?.key ?? null,
      }
    },

    async trialsOfSeries(id: string, chosenBase: string | null) {
      const [current, series] = [await state(), (await stored()).round(id)]
      const base = await baseFor(current, series, chosenBase)
      return { base, trials: await trialsOn(current, base.oid, series.patches) }
    },

    async composeReview(keys: string[], reviews: Reviews, format: 'eml' | 'markdown') {
      const inbox = await stored()
      const reviewed = keys.map((key) => ({ mail: inbox.find(key).mail, review: reviews[key] ?? NO_REVIEW }))
      const { mail, review } = reviewed[0]!
      const text =
        format === 'eml'
          ? composeReply(mail, review, await (await state()).reader.identity())
          : composeMarkdown(reviewed)
      return { title: keys.length > 1 ? inbox.find(mail.key).series.title : mail.subject, text }
    },

    /** For the command line, which stores nothing: the series in the source, and whether each patch applies. */
    async survey(source: PatchSource, chosenBase: string | null) {
      const current = await state()
      const { mails, problems } = await readPatches(current.reader, source)
      const inbox = new Inbox(mails)
      const surveyed = []
      for (const series of inbox.threads.series) {
        const base = await baseFor(current, series, chosenBase)
        const trials = await trialsOn(current, base.oid, series.patches)
        const results = await current.reader.applicability(base.oid, trials)
        const patches = trials.map((mail, at) => ({
          mail,
          row: inbox.rowOf(inbox.find(mail.key).mail),
          collected: inbox.collected(mail),
          ...results[at]!,
        }))
        surveyed.push({ series, base, patches })
      }
      return {
        mails,
        surveyed,
        problems: [
          ...problems,
          ...inbox.threads.series.flatMap(({ patches }) => patches.flatMap(({ damage }) => damage ?? [])),
        ],
      }
    },
  }
}

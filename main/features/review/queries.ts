import type { PatchSource } from '../../../shared/ipc/review'
import { completeElement } from '../../../shared/pathspec/completion'
import { whitespaceErrors } from '../../../shared/features/review/lints'
import type { Mail, PatchFile } from '../../../shared/features/review/mail'
import { NO_REVIEW, type Reviews } from '../../../shared/features/review/notes'
import type { FileRow, InboxView, MailDetail } from '../../../shared/features/review/views'
import type { QueryContext } from '../../plan/query-context'
import { pathSource } from '../../state/sources'
import { pathTest } from '../diff/pick'
import { checkPathspec } from '../history/known-paths'
import { composeMarkdown, composeReply } from './compose'
import { Inbox, expectBatches, pathsOf, storedInbox } from './inbox'
import { readPatches } from './intake'
import { batchesOf } from './store'
import { baseFor, trialsOn } from './trials'

function fileRow({ path, oldPath, change, isBinary, added, removed }: PatchFile, matches: boolean): FileRow {
  return { path, oldPath, change, isBinary, added, removed, matches }
}

export function reviewQueries({ state, place }: QueryContext) {
  const stored = async () => storedInbox((await state()).reader)

  /** Null for an invalid pathspec. With no elements every file matches. */
  async function matcher({ table }: Inbox, elements: string[]): Promise<((file: PatchFile) => boolean) | null> {
    if (elements.length === 0) return () => true
    const isTaken = await pathTest(pathSource((await state()).reader, table), elements, place.roots)
    return isTaken && ((file) => pathsOf(file).some(isTaken))
  }

  return {
    async inbox(elements: string[], areas: string[][]): Promise<InboxView> {
      const inbox = await stored()
      const matches = (await matcher(inbox, elements)) ?? (() => true)
      const source = pathSource((await state()).reader, inbox.table)
      const current = inbox.threads.series.filter(({ isNewest }) => isNewest).flatMap(({ patches }) => patches)
      const countIn = async (area: string[]) => {
        const isInside = await matcher(inbox, area)
        return isInside && current.filter(({ files }) => files.some(isInside)).length
      }
      return {
        series: inbox.threads.series.map(({ cover, patches, ...facts }) => {
          const { author, time } = cover ?? patches[0]!
          const rows = patches.map((patch) => ({ ...inbox.rowOf(patch), matching: patch.files.filter(matches).length }))
          return { ...facts, coverKey: cover?.key ?? null, author, time, patches: rows }
        }),
        report: elements.length > 0 ? await checkPathspec({ source, isComplete: true }, place, elements) : null,
        areas: await Promise.all(areas.map(countIn)),
      }
    },

    completeInboxPath: async (typed: string) => completeElement((await stored()).table, typed),

    async mailDetail(key: string, elements: string[]): Promise<MailDetail> {
      const inbox = await stored()
      const { mail } = inbox.find(key)
      const matches = (await matcher(inbox, elements)) ?? (() => true)
      const { kind, subject, author, time, message, notes, source, damage, files } = mail
      return {
        ...{ key, kind, subject, author, time, message, notes, source, damage },
        collected: inbox.collected(mail),
        replies: (inbox.threads.replies.get(key) ?? []).map(({ key, author, time, message }) => ({
          key,
          author,
          time,
          message,
        })),
        whitespaceErrors: files.flatMap(whitespaceErrors),
        files: files.map((file) => fileRow(file, matches(file))),
      }
    },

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

    /** The keys of the series' mails and of their replies. */
    async keysOfSeries(id: string): Promise<string[]> {
      const inbox = await stored()
      const { cover, patches } = inbox.find(id).series
      const own = [...(cover ? [cover] : []), ...patches]
      return [...own, ...own.flatMap(({ key }) => inbox.threads.replies.get(key) ?? [])].map(({ key }) => key)
    },

    async trialsOfSeries(id: string, chosenBase: string | null) {
      const [current, { series }] = [await state(), (await stored()).find(id)]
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

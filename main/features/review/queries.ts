import { whitespaceErrors } from '../../../shared/features/review/lints'
import type { PatchFile } from '../../../shared/features/review/mail'
import type { FileRow, MailDetail } from '../../../shared/features/review/views'
import type { QueryContext } from '../../plan/query-context'
import { pathSource } from '../../state/sources'
import { pathTest } from '../diff/pick'
import { partsOf, pathsOf, storedInbox, type Inbox } from './inbox'
import { listingQueries } from './listing'
import { mailQueries } from './mail-queries'
import { roundQueries } from './rounds/queries'
import type { InboxSource } from './sources'
import { triageQueries } from './triage/queries'

function fileRow({ path, oldPath, change, isBinary, added, removed }: PatchFile, matches: boolean): FileRow {
  return { path, oldPath, change, isBinary, added, removed, matches }
}

export function reviewQueries(context: QueryContext, sources: readonly InboxSource[]) {
  const { state, place } = context
  const stored = async () => storedInbox((await state()).reader)

  /** Null for an invalid pathspec. With no elements every file matches. */
  async function matcher({ table }: Inbox, elements: string[]): Promise<((file: PatchFile) => boolean) | null> {
    if (elements.length === 0) return () => true
    const isTaken = await pathTest(pathSource((await state()).reader, table), elements, place.roots)
    return isTaken && ((file) => pathsOf(file).some(isTaken))
  }

  return {
    ...listingQueries(context, sources),
    ...mailQueries(context),
    ...triageQueries(context),
    ...roundQueries(context, sources),

    async mailDetail(key: string, elements: string[]): Promise<MailDetail> {
      const inbox = await stored()
      const { mail } = inbox.find(key)
      const matches = (await matcher(inbox, elements)) ?? (() => true)
      const whitespace = (await (await state()).config()).get('core.whitespace')
      const { kind, subject, author, time, message, notes, source, damage, files, pull } = mail
      return {
        ...{ key, kind, subject, author, time, message, notes, source, damage, pull },
        collected: inbox.collected(mail).taken,
        replies: (inbox.threads.replies.get(key) ?? []).map(({ key, author, time, message }) => ({
          key,
          author,
          time,
          message,
        })),
        whitespaceErrors: files.flatMap((file) => whitespaceErrors(file, whitespace)),
        files: files.map((file) => fileRow(file, matches(file))),
      }
    },

    /**
     * What has to go to remove this round: the keys of mails and their replies, and the rounds of commits of its topic.
     * `later` are the parts that stay, and may have something carried over from it.
     */
    async storedFor(id: string): Promise<{ mails: string[]; topic: string; later: string[] }> {
      const inbox = await stored()
      const round = inbox.round(id)
      const rounds = round.source === 'mail' ? [round] : inbox.roundsOf(round.topic)
      const own = rounds.flatMap(partsOf).filter(({ borrowedFrom }) => borrowedFrom === undefined)
      const mails = [...own, ...own.flatMap(({ key }) => inbox.threads.replies.get(key) ?? [])]
      const all = inbox.roundsOf(round.topic)
      const later = all.slice(all.indexOf(rounds.at(-1)!) + 1).flatMap(partsOf)
      return { mails: mails.map(({ key }) => key), topic: round.topic, later: later.map(({ key }) => key) }
    },
  }
}

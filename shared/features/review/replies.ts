import { groupBy } from '../../util/group-by'
import { newTrailers, trailersOf } from '../changes/trailers'
import type { Mail } from './mail'
import type { Series, Threads } from './series'
import { nearestAbove, shapeOf, type MailsById } from './thread'
import { isSendersOwn, trailersGivenIn } from './trailers'

export function repliesIn(mails: readonly Mail[], byId: MailsById): Threads['replies'] {
  const subjects = new Map<Mail, Mail | undefined>()
  const subjectOf = (reply: Mail): Mail | undefined => {
    const seen = new Set<Mail>()
    let mail: Mail | undefined = reply
    while (mail?.kind === 'reply' && !seen.has(mail)) {
      if (subjects.has(mail)) return subjects.get(mail)
      seen.add(mail)
      const child: Mail = mail
      mail = nearestAbove(child, byId)
      // The mail that this one directly replies to is missing. If that was another patch, the reply's trailers are not
      // for this patch.
      if (
        mail &&
        mail.id !== child.references.at(-1) &&
        (mail.index !== child.index || shapeOf(mail) !== shapeOf(child))
      )
        return undefined
    }
    return mail?.kind === 'reply' ? undefined : mail
  }
  const replies = mails.filter(({ kind }) => kind === 'reply').sort((a, b) => a.time - b.time)
  for (const reply of replies) subjects.set(reply, subjectOf(reply))
  return groupBy(replies, (reply) => subjects.get(reply)?.key ?? '')
}

export interface CollectedTrailers {
  taken: string[]
  /** Those that name someone other than their sender. */
  doubted: string[]
}

/**
 * The trailers that a patch lacks, from replies to it, to its cover letter, which count for the whole series, and to the
 * same patch in older versions.
 */
export function collectedTrailers({ replies, earlier }: Threads, { cover }: Series, patch: Mail): CollectedTrailers {
  const given = [...(earlier.get(patch.key) ?? []), patch, cover]
    .flatMap((mail) => (mail && replies.get(mail.key)) ?? [])
    .flatMap((reply) =>
      trailersGivenIn(reply.message).map((trailer) => ({ trailer, isOwn: isSendersOwn(trailer, reply) })),
    )
  const those = (isOwn: boolean) => given.filter((each) => each.isOwn === isOwn).map(({ trailer }) => trailer)
  const present = trailersOf(patch.message, { isBody: true })
  const taken = newTrailers(present, those(true))
  return { taken, doubted: newTrailers([...present, ...taken], those(false)) }
}

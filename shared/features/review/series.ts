import { groupBy } from '../../util/group-by'
import { withCoversAdopted } from './covers'
import type { Mail } from './mail'
import { repliesIn } from './replies'
import { ancestorsOf, indexById, shapeOf, type MailsById } from './thread'
import { borrowMissing, linkVersions, firstOf } from './versions'

export interface Series {
  /** The key of its first mail. */
  id: string
  title: string
  version: number
  total: number
  cover: Mail | null
  /** In order, damaged ones too. */
  patches: Mail[]
  /** The numbers of the patches that are missing from the series. */
  missing: number[]
  base: string | null
  /** The same for all versions of one series. */
  topic: string
  isNewest: boolean
}

export interface Threads {
  series: Series[]
  /** By the key of the patch or cover letter that they answer, oldest first. */
  replies: Map<string, Mail[]>
  /** By the key of a patch, the patches of older versions with the same diff, and the cover letter that a partial version keeps. */
  earlier: Map<string, Mail[]>
}

/** A limit for all series together, because any subject can claim to be one patch of a hundred thousand. */
const MAX_MISSING = 2_000_000

const folderOf = ({ source }: Mail) => source.replace(/[^/\\]*\.(patch|diff|eml)$/, '')
const inOrder = (parts: readonly Mail[]) => parts.toSorted((a, b) => a.index - b.index)

/** For each mail, the id of the mail that its whole series descends from. Empty if the series is not threaded. */
function anchorsOf(parts: readonly Mail[], byId: MailsById): Map<Mail, string> {
  const tops = new Map<Mail, Mail>()
  for (const mail of inOrder(parts)) {
    const above = mail.references
      .flatMap((id) => byId.get(id) ?? [])
      .findLast((each) => each.kind !== 'reply' && shapeOf(each) === shapeOf(mail) && each.index < mail.index)
    tops.set(mail, above ? (tops.get(above) ?? above) : mail)
  }
  const followed = new Set(parts.filter((mail) => tops.get(mail) !== mail).map((mail) => tops.get(mail)))
  const anchors = new Map<Mail, string>()
  const anchorOf = (top: Mail) => {
    if (top.index === 0) return followed.has(top) ? top.id! : ''
    // The patches of a new version may each answer the patch that they replace.
    const older = ancestorsOf(top, byId).find(({ kind }) => kind !== 'reply')
    if (older?.kind === 'patch' && older.version < top.version && older.total === top.total && top.total > 1)
      return anchors.get(older) || older.id!
    // In a deep thread each patch replies to the one before, which may be missing. The references still lead to the
    // first.
    const known = top.references.findLastIndex((id) => byId.has(id))
    return top.references[known + 1] ?? top.references.at(-1) ?? (followed.has(top) ? top.id! : '')
  }
  for (const mail of parts.toSorted((a, b) => a.version - b.version)) anchors.set(mail, anchorOf(tops.get(mail)!))
  return anchors
}

/**
 * Splits mails into several series if a patch number occurs twice. Each mail joins the series that it is most similar
 * to.
 */
function separate(parts: Mail[]): Mail[][] {
  const groups: Mail[][] = []
  for (const mails of groupBy(inOrder(parts), ({ index }) => `${index}`).values()) {
    const open = groups.map((group) => ({ group, last: group.at(-1)!, folder: folderOf(group.at(-1)!) }))
    for (const mail of mails) {
      const ownFolder = folderOf(mail)
      let [nearest, least] = [-1, mail.references.length > 0 ? Infinity : 3e10]
      open.forEach(({ last, folder }, at) => {
        const distance =
          (folder === ownFolder ? 0 : 2e10) +
          (last.author.email === mail.author.email ? 0 : 1e10) +
          Math.abs(mail.time - last.time)
        if (distance < least) [nearest, least] = [at, distance]
      })
      if (nearest < 0) groups.push([mail])
      else open.splice(nearest, 1)[0]!.group.push(mail)
    }
  }
  return groups
}

function toSeries(mails: Mail[], maxMissing: number): Series {
  const first = mails[0]!
  const patches = mails.filter(({ kind }) => kind === 'patch')
  const present = new Set(patches.map(({ index }) => index))
  const hasTitle = first.kind === 'patch' || (first.subject !== '' && !first.subject.includes('*** SUBJECT HERE ***'))
  return {
    id: first.key,
    title: first.seriesTitle ?? (hasTitle ? first : (patches[0] ?? first)).subject,
    version: first.version,
    total: first.total,
    cover: first.kind === 'cover' ? first : null,
    patches,
    missing: Array.from({ length: Math.min(first.total, present.size + maxMissing) }, (_, at) => at + 1).filter(
      (index) => !present.has(index),
    ),
    base: mails.find(({ base }) => base)?.base ?? null,
    topic: first.key,
    isNewest: true,
  }
}

/** Drops each damaged patch that also has an intact copy. */
function withoutReplaced(parts: Mail[]): Mail[] {
  const slotOf = (mail: Mail) =>
    [shapeOf(mail), mail.index, mail.author.email, mail.subject, mail.list?.digest].join('\0')
  const undamaged = new Set(parts.filter(({ damage }) => !damage).map(slotOf))
  return parts.filter((mail) => !mail.damage || !undamaged.has(slotOf(mail)))
}

/** Series come in the order in which their first mails were given. */
export function threadMails(given: readonly Mail[]): Threads {
  const mails = withCoversAdopted(given)
  const byId = indexById(mails)
  const parts = withoutReplaced(mails.filter(({ kind }) => kind !== 'reply'))
  const anchors = anchorsOf(parts, byId)
  const isAlone = (mail: Mail) => mail.total === 1 && mail.index === 1 && anchors.get(mail) === ''
  const covered = new Set(parts.filter((mail) => mail.index === 0 && anchors.get(mail) === '').map(shapeOf))
  const threads = groupBy(parts, (mail) => {
    if (mail.list) return mail.list.digest
    const standsAlone = mail.total === 0 || (isAlone(mail) && !covered.has(shapeOf(mail)))
    return standsAlone ? mail.key : `${shapeOf(mail)} ${anchors.get(mail)} ${mail.seriesTitle}`
  })
  const position = new Map(mails.map((mail, at) => [mail, at]))
  const groups = [...threads.values()].flatMap((mails) => (mails[0]!.list ? [inOrder(mails)] : separate(mails)))
  const series = groups.map((group) => toSeries(group, Math.ceil(MAX_MISSING / groups.length)))
  series.sort((a, b) => position.get(firstOf(a))! - position.get(firstOf(b))!)
  const byAge = linkVersions(series)
  return { series, replies: repliesIn(mails, byId), earlier: borrowMissing(byAge, byId) }
}

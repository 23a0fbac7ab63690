import type { Mail } from './mail'
import { trailersGivenIn, trailersOf, uniqueTrailers } from './trailers'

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
}

/** A limit for all series together, because any subject can claim to be one patch of a hundred thousand. */
const MAX_MISSING = 2_000_000
/** A new version is compared with at most this many of the latest series that share its title or a subject. */
const MAX_COMPARED = 50

const shapeOf = ({ version, total }: Mail) => `v${version}/${total}`
const folderOf = ({ source }: Mail) => source.replace(/[^/\\]*\.(patch|diff|eml)$/, '')
const inOrder = (parts: readonly Mail[]) => parts.toSorted((a, b) => a.index - b.index)
const plain = (subject: string) =>
  subject
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]+/gu, ' ')
    .trim()

function groupBy<T>(items: readonly T[], keyOf: (item: T) => string): Map<string, T[]> {
  const groups = new Map<string, T[]>()
  for (const item of items) (groups.get(keyOf(item)) ?? groups.set(keyOf(item), []).get(keyOf(item))!).push(item)
  return groups
}

/** For each mail, the id of the mail that its whole series descends from. Empty if the series is not threaded. */
function anchorsOf(parts: readonly Mail[], byId: Map<string, Mail[]>): Map<Mail, string> {
  const tops = new Map<Mail, Mail>()
  for (const mail of inOrder(parts)) {
    const above = mail.references
      .flatMap((id) => byId.get(id) ?? [])
      .findLast((each) => each.kind !== 'reply' && shapeOf(each) === shapeOf(mail) && each.index < mail.index)
    tops.set(mail, above ? (tops.get(above) ?? above) : mail)
  }
  const followed = new Set(parts.filter((mail) => tops.get(mail) !== mail).map((mail) => tops.get(mail)))
  const anchorOf = (top: Mail) => {
    if (top.index === 0) return followed.has(top) ? top.id! : ''
    // In a deep thread each patch replies to the one before, which may be missing. The references still lead to the
    // first.
    const known = top.references.findLastIndex((id) => byId.has(id))
    return top.references[known + 1] ?? top.references.at(-1) ?? (followed.has(top) ? top.id! : '')
  }
  return new Map(parts.map((mail) => [mail, anchorOf(tops.get(mail)!)]))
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

const firstOf = ({ cover, patches }: Series): Mail => cover ?? patches[0]!

function isRerollOf(newer: Series, older: Series): boolean {
  const [later, earlier] = [firstOf(newer), firstOf(older)]
  const isSameAuthor = later.author.email === earlier.author.email
  const isSameTitle = plain(newer.title) === plain(older.title)
  if (newer.version === older.version)
    return isSameTitle && (later.seriesTitle !== undefined || (isSameAuthor && /\bRESEND\b/i.test(later.fullSubject)))
  const answersIt = [older.cover, ...older.patches].some((mail) => mail?.id && later.references.includes(mail.id))
  const subjects = new Set(older.patches.map(({ subject }) => plain(subject)))
  const shared = newer.patches.filter(({ subject }) => subjects.has(plain(subject))).length
  const overlaps = shared > 0 && shared * 2 >= Math.min(subjects.size, newer.patches.length)
  return isSameAuthor
    ? isSameTitle || answersIt || overlaps
    : isSameTitle && (answersIt || overlaps) && (answersIt || newer.total > 1)
}

/**
 * The keys by which an older version is looked up: a new version has its title, replies to one of its mails, or repeats
 * one of its subjects.
 */
const lookupKeysOf = ({ patches }: Series, ids: readonly string[]) => [
  ...ids.map((id) => `id ${id}`),
  ...patches.map(({ subject }) => `subject ${plain(subject)}`),
]

function linkVersions(all: Series[]): void {
  const byAge = all.toSorted((a, b) => a.version - b.version || firstOf(a).time - firstOf(b).time)
  const newestOf = new Map(byAge.map((series) => [series.topic, series]))
  const ages = new Map<string, number[]>()
  const lastRerolled = (series: Series, key: string) =>
    ages
      .get(key)
      ?.slice(-MAX_COMPARED)
      .findLast((at) => isRerollOf(series, byAge[at]!))
  for (const [at, series] of byAge.entries()) {
    const first = firstOf(series)
    const title = `title ${plain(series.title)}`
    const canBeReroll = series.version !== 1 || first.seriesTitle !== undefined || /\bRESEND\b/i.test(first.fullSubject)
    const older = !canBeReroll
      ? -1
      : (lastRerolled(series, title) ??
        lookupKeysOf(series, first.references).reduce(
          (last, key) => Math.max(last, lastRerolled(series, key) ?? -1),
          -1,
        ))
    const ids = [series.cover, ...series.patches].flatMap((mail) => mail?.id ?? [])
    for (const key of [title, ...lookupKeysOf(series, ids)]) (ages.get(key) ?? ages.set(key, []).get(key)!).push(at)
    const topic = byAge[older]?.topic
    if (topic === undefined) continue
    newestOf.get(topic)!.isNewest = false
    newestOf.set(topic, series)
    series.topic = topic
  }
}

/** Drops each damaged patch that also has an intact copy. */
function withoutReplaced(parts: Mail[]): Mail[] {
  const slotOf = (mail: Mail) => [shapeOf(mail), mail.index, mail.author.email, mail.subject].join('\0')
  const undamaged = new Set(parts.filter(({ damage }) => !damage).map(slotOf))
  return parts.filter((mail) => !mail.damage || !undamaged.has(slotOf(mail)))
}

function repliesIn(mails: readonly Mail[], byId: Map<string, Mail[]>): Threads['replies'] {
  const subjects = new Map<Mail, Mail | undefined>()
  const subjectOf = (reply: Mail): Mail | undefined => {
    const seen = new Set<Mail>()
    let mail: Mail | undefined = reply
    while (mail?.kind === 'reply' && !seen.has(mail)) {
      if (subjects.has(mail)) return subjects.get(mail)
      seen.add(mail)
      const child: Mail = mail
      const known = child.references.findLastIndex((id) => byId.has(id))
      const candidates = byId.get(child.references[known] ?? '') ?? []
      mail = candidates.find((each) => each.version === child.version) ?? candidates[0]
      // The mail that this one directly replies to is missing. If that was another patch, the reply's trailers are not
      // for this patch.
      if (
        mail &&
        known < child.references.length - 1 &&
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

/** Series come in the order in which their first mails were given. */
export function threadMails(mails: readonly Mail[]): Threads {
  const byId = groupBy(
    mails.filter(({ id }) => id),
    ({ id }) => id!,
  )
  const parts = withoutReplaced(mails.filter(({ kind }) => kind !== 'reply'))
  const anchors = anchorsOf(parts, byId)
  const isAlone = (mail: Mail) => mail.total === 1 && mail.index === 1 && anchors.get(mail) === ''
  const covered = new Set(parts.filter((mail) => mail.index === 0 && anchors.get(mail) === '').map(shapeOf))
  const threads = groupBy(parts, (mail) =>
    isAlone(mail) && !covered.has(shapeOf(mail))
      ? mail.key
      : `${shapeOf(mail)} ${anchors.get(mail)} ${mail.seriesTitle}`,
  )
  const position = new Map(mails.map((mail, at) => [mail, at]))
  const groups = [...threads.values()].flatMap(separate)
  const series = groups.map((group) => toSeries(group, Math.ceil(MAX_MISSING / groups.length)))
  series.sort((a, b) => position.get(firstOf(a))! - position.get(firstOf(b))!)
  linkVersions(series)
  return { series, replies: repliesIn(mails, byId) }
}

/**
 * The new trailers from replies to the patch, and from replies to the cover letter, which count for the whole series.
 */
export function collectedTrailers({ replies }: Threads, { cover }: Series, patch: Mail): string[] {
  const given = [patch, cover]
    .flatMap((mail) => (mail && replies.get(mail.key)) ?? [])
    .flatMap(({ message }) => trailersGivenIn(message))
  const own = uniqueTrailers(trailersOf(patch.message))
  return uniqueTrailers([...own, ...given]).slice(own.length)
}

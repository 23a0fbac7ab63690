// Which series is a new version of which, and what it takes over from the older one.
import { groupBy } from '../../util/group-by'
import { diffOf, type Mail } from './mail'
import type { Series, Threads } from './series'
import { ancestorsOf, type MailsById } from './thread'

/** A new version is compared with at most this many of the latest series that share its title or a subject. */
const MAX_COMPARED = 50
/** For all series together, since each of many small versions could borrow a long series. */
const MAX_BORROWED = 20_000

const plain = (subject: string) =>
  subject
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]+/gu, ' ')
    .trim()

export const firstOf = ({ cover, patches }: Series): Mail => cover ?? patches[0]!

function isRerollOf(newer: Series, older: Series): boolean {
  const [later, earlier] = [firstOf(newer), firstOf(older)]
  const isSameAuthor = later.author.email === earlier.author.email
  const isSameTitle = plain(newer.title) === plain(older.title)
  if (later.list?.origin !== earlier.list?.origin && later.list && earlier.list) return false
  if (newer.version === older.version)
    return isSameTitle && (later.seriesTitle !== undefined || (isSameAuthor && /\bRESEND\b/i.test(later.fullSubject)))
  const answersIt = [older.cover, ...older.patches].some((mail) => mail?.id && later.references.includes(mail.id))
  const subjects = new Set(older.patches.map(({ subject }) => plain(subject)))
  const shared = newer.patches.filter(({ subject }) => subjects.has(plain(subject))).length
  const overlaps = shared > 0 && shared * 2 >= Math.min(subjects.size, newer.patches.length)
  return isSameAuthor
    ? isSameTitle || answersIt || overlaps
    : (isSameTitle && (answersIt || overlaps) && (answersIt || newer.total > 1)) ||
        (answersIt && overlaps && newer.total === older.total)
}

/**
 * The keys by which an older version is looked up: a new version has its title, replies to one of its mails, or repeats
 * one of its subjects.
 */
const lookupKeysOf = ({ patches }: Series, ids: readonly string[]) => [
  ...ids.map((id) => `id ${id}`),
  ...patches.map(({ subject }) => `subject ${plain(subject)}`),
]

/** Gives the series from the oldest to the newest. */
export function linkVersions(all: Series[]): Series[] {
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
  return byAge
}

/** A key of its own for a borrowed patch, which is the same whenever the same mails are threaded. */
const keyOfCopy = (patch: Mail, series: Series) =>
  (BigInt(`0x${patch.key}`) ^ BigInt(`0x${series.id}`)).toString(16).padStart(patch.key.length, '0')

/** As in b4: only some patches were sent again, each in answer to the patch of its number. */
function isPartial(series: Series, older: Series, byId: MailsById): boolean {
  const replacesItsNumber = (patch: Mail) =>
    ancestorsOf(patch, byId).some(
      ({ kind, index, total, version }) =>
        kind === 'patch' && index === patch.index && total === patch.total && version < patch.version,
    )
  return (
    series.missing.length > 0 &&
    !series.cover &&
    older.total === series.total &&
    series.patches.every(replacesItsNumber)
  )
}

/** The diff without what depends on where it applies. */
const changesOf = ({ files }: Mail) => diffOf(files).replace(/^(index |@@ ).*/gm, '')

/** Gives the number of patches that it has copied. */
function borrow(series: Series, older: Series): number {
  const missing = new Set(series.missing)
  const copies = older.patches
    .filter(({ index }) => missing.delete(index))
    .map((patch) => ({
      ...patch,
      key: keyOfCopy(patch, series),
      version: series.version,
      borrowedFrom: patch.borrowedFrom ?? patch.version,
    }))
  series.patches = [...series.patches, ...copies].sort((a, b) => a.index - b.index)
  Object.assign(series, { missing: [...missing], title: older.title, base: series.base ?? older.base })
  return copies.length
}

/** Completes each partial version from the version before it. `byAge` has the oldest series first. */
export function borrowMissing(byAge: readonly Series[], byId: MailsById): Threads['earlier'] {
  const earlier: Threads['earlier'] = new Map()
  let room = MAX_BORROWED
  for (const versions of groupBy(byAge, ({ topic }) => topic).values()) {
    const byChanges = new Map<string, Mail[]>()
    let cover: Mail | null = null
    for (const [at, series] of versions.length > 1 ? versions.entries() : []) {
      const older = versions[at - 1]
      if (older && room >= series.missing.length && isPartial(series, older, byId)) room -= borrow(series, older)
      else cover = series.cover
      for (const patch of series.patches.filter(({ damage }) => !damage)) {
        const changes = changesOf(patch)
        const same = byChanges.get(changes) ?? []
        earlier.set(patch.key, cover && !series.cover ? [...same, cover] : same)
        byChanges.set(changes, [...same, patch].slice(-MAX_COMPARED))
      }
    }
  }
  return earlier
}

// Keeps the journal and the store within the size limit, and thins out old points.
import { rm } from 'node:fs/promises'
import type { Retention } from '../../shared/model/settings'
import type { Point } from '../../shared/model/timeline'
import { mapLimited } from '../../shared/util/concurrency'
import type { CheckpointData } from './checkpoint/checkpoint'
import { DAY_MS, type Journal, type JournalRecord } from './journal'
import { readKeepLists } from './store/keep-lists'
import { BLOCK_BYTES, HUGE_SHARE } from './store/limit'
import type { StoredPoint } from './store/points'

const HOUR_MS = DAY_MS / 24
/** Of the automatic points older than `age`, one is kept for each `spacing`. All of the last hour's are kept. */
const THINNING = [
  { age: 7 * DAY_MS, spacing: DAY_MS },
  { age: DAY_MS, spacing: HOUR_MS },
  { age: HOUR_MS, spacing: HOUR_MS / 12 },
]
/** A clean-up at the limit frees a little more, so that the next one is not due at once. */
const POINTS_FILL = 0.9

export const limitOf = ({ megabytes }: Retention): number => megabytes * 2 ** 20

export async function storeSize(journal: Journal, records: readonly JournalRecord[]): Promise<number> {
  return records.reduce((sum, { bytes }) => sum + bytes, (await journal.store.usage()).bytes)
}

/** The points to keep if there is room, the most valuable first. */
function worthKeeping(points: StoredPoint[], records: readonly JournalRecord[], { days }: Retention): StoredPoint[] {
  const holdsLostWork = new Set(points.map(({ point }) => point.lost?.point))
  const isPrecious = ({ id, kind }: Point) => kind === 'checkpoint' || holdsLostWork.has(id)
  const entries = new Set(records.map(({ id }) => id))
  const periods = new Set<string>()
  const isWanted = ({ point }: StoredPoint) => {
    const time = Date.parse(point.time)
    const rule = THINNING.find(({ age }) => Date.now() - time > age)
    if (Date.now() - time > days * DAY_MS) return false
    if (!rule || isPrecious(point) || point.lost || entries.has(point.entry ?? -1)) return true
    const period = `${rule.spacing} ${Math.floor(time / rule.spacing)}`
    return !periods.has(period) && periods.add(period).size > 0
  }
  return points.filter(isWanted).sort((a, b) => +isPrecious(b.point) - +isPrecious(a.point))
}

/** The objects that are to stay, and the room that they take. */
class Kept {
  readonly names = new Set<string>()
  bytes = 0

  constructor(private readonly sizes: ReadonlyMap<string, number>) {}

  /** What these would add. */
  costOf(names: Iterable<string>): number {
    return [...new Set(names)].reduce((sum, name) => sum + (this.names.has(name) ? 0 : (this.sizes.get(name) ?? 0)), 0)
  }

  /** Keeps the objects and `ownBytes` more, unless the total would then pass `limit`. */
  add(names: readonly string[], ownBytes: number, limit = Infinity): boolean {
    const total = this.bytes + ownBytes + this.costOf(names)
    if (total > limit) return false
    for (const name of names) this.names.add(name)
    this.bytes = total
    return true
  }
}

/** The chunks of a checkpoint, and every id that they mention. Those that are `known` are not read. */
export async function objectsIn(
  { store: { objects } }: Journal,
  checkpoint: CheckpointData,
  known?: ReadonlySet<string>,
) {
  const chunks = checkpoint.trees.flatMap(({ entries, files }) => [...entries, ...files]).map(({ id }) => id)
  const idsIn = async (id: string) =>
    (await objects.read(id).catch(() => '')).toString().match(/[0-9a-f]{40,64}/g) ?? []
  const mentioned = await mapLimited(
    chunks.filter((id) => !known?.has(id)),
    idsIn,
  )
  const packs = new Set(mentioned.flat().flatMap((oid) => objects.packOf(oid) ?? []))
  return [...chunks, ...checkpoint.refs.map(({ id }) => id), ...mentioned.flat(), ...packs]
}

export interface CleanUp {
  /** The entries that could still be undone or redone, and that `apply` makes expire. */
  expiring: JournalRecord[]
  apply: () => Promise<void>
}

/**
 * Chooses what to drop. Undo history comes before points, and the newest point always stays. Entries are dropped only to
 * make room for the entry `newest`. The caller holds the journal's lock.
 */
export async function planCleanUp(
  journal: Journal,
  records: readonly JournalRecord[],
  retention: Retention,
  newest?: number,
): Promise<CleanUp> {
  const { store } = journal
  const [limit, sizes, points] = [limitOf(retention), await store.objects.measure(), await store.points.list()]
  const kept = new Kept(sizes)
  const namesOf = async (id: number) => (await readKeepLists(journal.folderOf(id))).flatMap(({ names }) => names)
  const entries = await mapLimited(records.toReversed(), async (record) => {
    const names = await namesOf(record.id)
    const isHuge = kept.costOf(names) + record.bytes > limit * HUGE_SHARE
    return { record, names, rank: record.undo === 'superseded' ? 2 : +isHuge }
  })
  if (newest !== undefined) kept.add(await namesOf(newest), 0)
  const expiring = entries
    .sort((a, b) => a.rank - b.rank)
    .filter(({ record, names }) => {
      const mustStay = newest === undefined || record.id === newest || record.expired === true
      return !kept.add(names, record.bytes, mustStay ? Infinity : limit)
    })
    .map(({ record }) => record)
  const undoBytes = kept.bytes
  const entryBytes = records.reduce((sum, record) => sum + (expiring.includes(record) ? 0 : record.bytes), 0)

  const keptPoints = new Set(points.slice(0, 1))
  if (points[0]) kept.add(await objectsIn(journal, points[0].checkpoint, kept.names), points[0].bytes)
  const lists = (await readKeepLists(store.keptFolder)).sort((a, b) => b.number - a.number)
  // The commits go before the points, since a point is of little use without its commit.
  const room = kept.bytes + (limit * POINTS_FILL - kept.bytes) / 2
  const droppedLists = lists.filter(
    ({ number, names }) => Date.now() - number > retention.days * DAY_MS || !kept.add(names, BLOCK_BYTES, room),
  )
  for (const stored of worthKeeping(points.slice(1), records, retention))
    if (kept.add(await objectsIn(journal, stored.checkpoint, kept.names), stored.bytes, limit * POINTS_FILL))
      keptPoints.add(stored)

  const apply = async () => {
    for (const record of expiring)
      await journal.write({
        ...record,
        undo: record.undo === 'undone' || record.undo === 'superseded' ? 'superseded' : 'none',
        expired: true,
      })
    await store.points.remove(points.filter((stored) => !keptPoints.has(stored)).map(({ point }) => point.id))
    await mapLimited(droppedLists, ({ path }) => rm(path, { force: true }))
    await store.objects.remove([...sizes.keys()].filter((name) => !kept.names.has(name)))
    await store.setUsage({ bytes: kept.bytes - entryBytes, entryBytes, undoBytes, cleanedAt: Date.now() })
  }
  return { expiring: expiring.filter(({ undo }) => undo === 'available' || undo === 'undone'), apply }
}

/** Drops points, and the bytes that nothing needs, if the limit is passed or the last clean-up is an hour old. */
export async function cleanUpIfDue(journal: Journal, retention: Retention): Promise<void> {
  const { cleanedAt, bytes, entryBytes } = await journal.store.usage()
  if (Math.abs(Date.now() - cleanedAt) < HOUR_MS && bytes + entryBytes <= limitOf(retention)) return
  await (await planCleanUp(journal, await journal.prune(await journal.list(), retention), retention)).apply()
}

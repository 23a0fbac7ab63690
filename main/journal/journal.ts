import { lstatSync, readdirSync } from 'node:fs'
import { lstat, mkdir, open, readdir, rm } from 'node:fs/promises'
import { basename, join } from 'node:path'
import * as z from 'zod'
import { directionSchema, journalEntrySchema } from '../../shared/model/journal'
import type { Retention } from '../../shared/model/settings'
import { mapLimited } from '../../shared/util/concurrency'
import { diskBytesOf, hasSettled, stampOf } from '../fs/file-stamp'
import { nullIfMissing } from '../fs/inspect'
import { ensureFolder, requireOwnFolder } from '../fs/stores/own-folders'
import { DAMAGED, readVersioned, writeVersioned } from '../fs/stores/versioned-file'
import { orNull } from '../fs/sync'
import { withLock, type WaitOptions } from './lock'
import { BLOCK_BYTES } from './store/limit'
import { Store } from './store/store'

const positionSchema = z.object({ branch: z.string().nullable(), commit: z.string().nullable() })
/** Where HEAD is. */
export type Position = z.infer<typeof positionSchema>

const recordSchema = journalEntrySchema.extend({
  /** The snapshot that the next undo or redo restores. */
  target: z.number(),
  /** The snapshot that the repository should now match. Null if the last step did not finish. */
  expected: z.number().nullable(),
  /** While the entry is `halfway`: the snapshot that the next redo restores, as `target` is the one for undo. */
  opposite: z.number().optional(),
  /** The highest snapshot number in use. */
  last: z.number(),
  /** Of the entry's own folder. */
  bytes: z.number(),
  /** What the next undo or redo compares with, to learn what has happened since. Missing before version 3. */
  lastStep: z
    .object({
      from: positionSchema,
      to: positionSchema,
      /** How many commits taking the step back would have left on no branch, right after it. */
      orphans: z.number(),
      /** A step this way once needed consent. The commits that it leaves on no branch may then not be the action's. */
      forced: z.array(directionSchema).optional(),
      /** Says which of the step's changes may be another program's. */
      doubt: z.string().optional(),
    })
    .optional(),
  /** The message of the commit that the action made. */
  message: z.string().optional(),
})
export type JournalRecord = z.infer<typeof recordSchema>

// Each version only adds outcomes, kinds of command and optional fields, so an older entry is read as it is.
const FORMAT = { version: 3, schema: recordSchema }
/** The numbers of the snapshots before and after an entry's run. Its undos and redos use the next numbers. */
export const [BEFORE, AFTER] = [1, 2]
const ENTRY_FILE = 'entry.json'
export const TRACE_FILE = 'trace.json'
export const DAY_MS = 24 * 60 * 60_000

/** A placeholder for an entry that could not be read, so that its snapshot can still be undone. */
function salvage(id: number, folder: string, names: string[]): JournalRecord | null {
  const damaged = names.findLast((name) => name.startsWith(ENTRY_FILE + DAMAGED))
  if (!damaged) return null
  const hasSnapshot = (number: number) => names.includes(`${number}.json.gz`) || names.includes(`${number}.json`)
  return {
    id,
    time: new Date(Number(damaged.split(DAMAGED)[1]) || 0).toISOString(),
    title: 'Damaged entry',
    files: 0,
    commands: [],
    omittedLines: 0,
    output: `What ran here is no longer known. The entry is kept as ${join(folder, damaged)}`,
    outcome: 'done',
    surprises: [],
    undo: hasSnapshot(BEFORE) ? 'available' : 'none',
    target: BEFORE,
    expected: hasSnapshot(AFTER) ? AFTER : null,
    last: Math.max(AFTER, ...names.map((name) => parseInt(name) || 0)),
    bytes: 0,
  }
}

/** What has run in one working tree. Each entry is a folder, so damage to one leaves the others whole. */
export class Journal {
  readonly store: Store
  private readonly entriesFolder: string
  /** Every action lists the entries, and nearly all are as they were. */
  private readonly known = new Map<number, { stamp: string; record: JournalRecord }>()

  constructor(private readonly folder: string) {
    this.entriesFolder = join(folder, 'journal')
    this.store = new Store(folder)
  }

  folderOf(id: number): string {
    return join(this.entriesFolder, String(id))
  }

  entryFolders(): string[] {
    return this.ids().map((id) => this.folderOf(id))
  }

  /** Runs `work` under the journal's lock. Everything that writes must go through this. */
  async exclusively<T>(work: () => Promise<T>, options?: WaitOptions): Promise<T> {
    await ensureFolder(this.folder)
    // A total that could not be saved is corrected by the next clean-up.
    const counted = () => work().finally(() => this.store.saveUsage().catch(() => undefined))
    return withLock(join(this.folder, 'lock'), counted, options)
  }

  /** The first fsync waits for all earlier writes to the disk. Calling this early saves the snapshot that wait. */
  async flush(): Promise<void> {
    const folder = await open(this.folder)
    await folder.sync().finally(() => folder.close())
  }

  /** Oldest first. */
  async list(): Promise<JournalRecord[]> {
    const records = await mapLimited(this.ids(), (id) => this.read(id))
    return records.filter((record) => record !== null)
  }

  newestId(): Promise<number> {
    return Promise.resolve(this.ids().at(-1) ?? 0)
  }

  /** Makes the folder for a new entry. */
  async reserve(): Promise<number> {
    await ensureFolder(this.entriesFolder)
    const id = (await this.newestId()) + 1
    await mkdir(this.folderOf(id), { mode: 0o700 })
    return id
  }

  /** The snapshots of an entry that cannot be undone are deleted only after the entry is written. */
  async write(record: JournalRecord): Promise<JournalRecord> {
    const files = this.snapshotFiles(record.id)
    const isSnapshot = (path: string) => /^\d/.test(basename(path))
    const unneeded = record.expired ? files : record.undo === 'none' ? files.filter(isSnapshot) : []
    const sizes = files.filter((path) => !unneeded.includes(path)).map((path) => diskBytesOf(lstatSync(path)))
    const measured = { ...record, bytes: sizes.reduce((sum, size) => sum + size, BLOCK_BYTES + record.output.length) }
    await writeVersioned(join(this.folderOf(record.id), ENTRY_FILE), FORMAT, measured)
    await mapLimited(unneeded, (path) => rm(path))
    return measured
  }

  /** When the entry was last written, by the file system's clock, so that it compares with the times of Git's files. */
  async writtenAt(id: number): Promise<number> {
    return (await lstat(join(this.folderOf(id), ENTRY_FILE))).mtimeMs
  }

  /** Deletes the entry's file first, so that a kill cannot leave an entry without its snapshots. */
  async remove(id: number): Promise<void> {
    await requireOwnFolder(this.entriesFolder)
    this.known.delete(id)
    if ((await lstat(this.folderOf(id)).catch(nullIfMissing))?.isDirectory())
      await rm(join(this.folderOf(id), ENTRY_FILE), { force: true })
    await rm(this.folderOf(id), { recursive: true, force: true })
  }

  /** Drops the entries that are too many or too old, and returns the rest. The newest always stays. */
  async prune(records: readonly JournalRecord[], { entries, days }: Retention): Promise<JournalRecord[]> {
    const isOld = ({ time }: JournalRecord) => Date.now() - Date.parse(time) > days * DAY_MS
    const first = Math.min(records.length - 1, Math.max(records.length - entries, records.findLastIndex(isOld) + 1))
    const kept = records.slice(Math.max(0, first))
    // This also removes a folder that has no entry, as a kill during a snapshot leaves. Its command never ran.
    const known = new Set(kept.map(({ id }) => id))
    for (const id of this.ids()) if (!known.has(id)) await this.remove(id)
    return kept
  }

  /** Removes the entries, the points, and all the bytes that they keep. */
  clear(): Promise<void> {
    return this.exclusively(async () => {
      await rm(this.entriesFolder, { recursive: true, force: true })
      await this.store.clear()
    })
  }

  private async read(id: number): Promise<JournalRecord | null> {
    const folder = this.folderOf(id)
    const [path, now] = [join(folder, ENTRY_FILE), Date.now()]
    const stats = orNull(() => lstatSync(path, { bigint: true }))
    const known = this.known.get(id)
    const record = stats && known?.stamp === stampOf(stats) ? known.record : await readVersioned(path, FORMAT)
    if (record && stats && hasSettled(stats, now)) this.known.set(id, { stamp: stampOf(stats), record })
    // Take the id from the folder's name, since all other code finds the folder by the id.
    if (record) return { ...record, id }
    return salvage(id, folder, (await readdir(folder).catch(nullIfMissing)) ?? [])
  }

  private ids(): number[] {
    const names = orNull(() => readdirSync(this.entriesFolder)) ?? []
    return names
      .filter((name) => /^\d+$/.test(name))
      .map(Number)
      .sort((a, b) => a - b)
  }

  private snapshotFiles(id: number): string[] {
    const names = readdirSync(this.folderOf(id))
    return names.filter((name) => !name.startsWith(ENTRY_FILE)).map((name) => join(this.folderOf(id), name))
  }
}

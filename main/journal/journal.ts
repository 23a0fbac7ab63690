import { lstat, mkdir, open, readdir, rm } from 'node:fs/promises'
import { basename, join } from 'node:path'
import * as z from 'zod'
import { journalEntrySchema } from '../../shared/model/journal'
import type { Retention } from '../../shared/model/settings'
import { mapLimited } from '../../shared/util/concurrency'
import { nullIfMissing } from '../fs/inspect'
import { ensureFolder, requireOwnFolder } from '../fs/stores/own-folders'
import { DAMAGED, readVersioned, writeVersioned } from '../fs/stores/versioned-file'
import { withLock, type WaitOptions } from './lock'

const recordSchema = journalEntrySchema.extend({
  /** The snapshot that the next undo or redo restores. */
  target: z.number(),
  /** The snapshot that the repository should now match. Null if the last step did not finish. */
  expected: z.number().nullable(),
  /** While the entry is `halfway`: the snapshot that the next redo restores, as `target` is the one for undo. */
  opposite: z.number().optional(),
  /** The highest snapshot number in use. */
  last: z.number(),
  bytes: z.number(),
})
export type JournalRecord = z.infer<typeof recordSchema>

// Version 2 only adds outcomes and kinds of command, so an entry of version 1 is read as it is.
const FORMAT = { version: 2, schema: recordSchema }
/** The numbers of the snapshots before and after an entry's run. Its undos and redos use the next numbers. */
export const [BEFORE, AFTER] = [1, 2]
const ENTRY_FILE = 'entry.json'
export const TRACE_FILE = 'trace.json'
const DAY_MS = 24 * 60 * 60_000

/** A placeholder for an entry that could not be read, so that its snapshot can still be undone. */
function salvage(id: number, folder: string, names: string[]): JournalRecord | null {
  const damaged = names.findLast((name) => name.startsWith(ENTRY_FILE + DAMAGED))
  if (!damaged) return null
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
    undo: names.includes(`${BEFORE}.json`) ? 'available' : 'none',
    target: BEFORE,
    expected: names.includes(`${AFTER}.json`) ? AFTER : null,
    last: Math.max(AFTER, ...names.map((name) => parseInt(name) || 0)),
    bytes: 0,
  }
}

/** What has run in one working tree. Each entry is a folder, so damage to one leaves the others whole. */
export class Journal {
  private readonly entriesFolder: string

  constructor(private readonly folder: string) {
    this.entriesFolder = join(folder, 'journal')
  }

  folderOf(id: number): string {
    return join(this.entriesFolder, String(id))
  }

  /** Runs `work` under the journal's lock. Everything that writes must go through this. */
  async exclusively<T>(work: () => Promise<T>, options?: WaitOptions): Promise<T> {
    await ensureFolder(this.folder)
    return withLock(join(this.folder, 'lock'), work, options)
  }

  /** The first fsync waits for all earlier writes to the disk. Calling this early saves the snapshot that wait. */
  async flush(): Promise<void> {
    const folder = await open(this.folder)
    await folder.sync().finally(() => folder.close())
  }

  /** Oldest first. */
  async list(): Promise<JournalRecord[]> {
    const records = await mapLimited(await this.ids(), (id) => this.read(id))
    return records.filter((record) => record !== null)
  }

  async newestId(): Promise<number> {
    return (await this.ids()).at(-1) ?? 0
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
    const files = await this.snapshotFiles(record.id)
    const unneeded = record.undo === 'none' ? files.filter((path) => /^\d/.test(basename(path))) : []
    const sizes = await mapLimited(
      files.filter((path) => !unneeded.includes(path)),
      async (path) => (await lstat(path)).size,
    )
    const measured = { ...record, bytes: sizes.reduce((sum, size) => sum + size, 0) }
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
    if ((await lstat(this.folderOf(id)).catch(nullIfMissing))?.isDirectory())
      await rm(join(this.folderOf(id), ENTRY_FILE), { force: true })
    await rm(this.folderOf(id), { recursive: true, force: true })
  }

  /** Drops the oldest entries until the rest fit. The newest always stays. */
  async prune(records: readonly JournalRecord[], { entries, days, megabytes }: Retention): Promise<void> {
    let bytes = 0
    let isFull = false
    for (const [newer, record] of records.toReversed().entries()) {
      bytes += record.bytes
      const isOld = Date.now() - Date.parse(record.time) > days * DAY_MS
      isFull ||= newer > 0 && (newer >= entries || isOld || bytes > megabytes * 2 ** 20)
      if (isFull) await this.remove(record.id)
    }
    // A kill during a snapshot leaves a folder with no entry. Its command never ran.
    const known = new Set(records.map(({ id }) => id))
    for (const id of await this.ids()) if (!known.has(id)) await this.remove(id)
  }

  clear(): Promise<void> {
    return this.exclusively(() => rm(this.entriesFolder, { recursive: true, force: true }))
  }

  private async read(id: number): Promise<JournalRecord | null> {
    const folder = this.folderOf(id)
    const record = await readVersioned(join(folder, ENTRY_FILE), FORMAT)
    // Take the id from the folder's name, since all other code finds the folder by the id.
    if (record) return { ...record, id }
    return salvage(id, folder, (await readdir(folder).catch(nullIfMissing)) ?? [])
  }

  private async ids(): Promise<number[]> {
    const names = (await readdir(this.entriesFolder).catch(nullIfMissing)) ?? []
    return names
      .filter((name) => /^\d+$/.test(name))
      .map(Number)
      .sort((a, b) => a - b)
  }

  private async snapshotFiles(id: number): Promise<string[]> {
    const names = await readdir(this.folderOf(id))
    return names.filter((name) => !name.startsWith(ENTRY_FILE)).map((name) => join(this.folderOf(id), name))
  }
}

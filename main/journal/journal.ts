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
  /** The snapshot that the next undo or redo goes to. */
  target: z.number(),
  /** The snapshot that the repository should be at; null if the last step did not finish. */
  expected: z.number().nullable(),
  /** While it is `halfway`: the snapshot on the other side from `target`, which the next redo goes to. */
  opposite: z.number().optional(),
  /** The highest snapshot number in use. */
  last: z.number(),
  bytes: z.number(),
})
export type JournalRecord = z.infer<typeof recordSchema>

// Version 2 has more outcomes and kinds of command than 1, and reads an entry of 1 as it is.
const FORMAT = { version: 2, schema: recordSchema }
/** The snapshots of an entry's run. Those of its undos and redos follow. */
export const [BEFORE, AFTER] = [1, 2]
const ENTRY_FILE = 'entry.json'
export const TRACE_FILE = 'trace.json'
const DAY_MS = 24 * 60 * 60_000

/** Stands in for an entry that could not be read, so that its snapshot is not lost with it. */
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

  /** Everything that writes runs inside this. */
  async exclusively<T>(work: () => Promise<T>, options?: WaitOptions): Promise<T> {
    await ensureFolder(this.folder)
    return withLock(join(this.folder, 'lock'), work, options)
  }

  /** A disk's first flush waits for all that was written before. One made early spares the snapshot that wait. */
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

  /** Snapshots that the entry has no use for go only once it says so. */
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

  /** By the file system's clock, which Git's files share. */
  async writtenAt(id: number): Promise<number> {
    return (await lstat(join(this.folderOf(id), ENTRY_FILE))).mtimeMs
  }

  /** The entry goes first, so that a kill cannot leave it without its snapshots. */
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
    // All else finds the folder by the entry's id.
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

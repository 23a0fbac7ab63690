import { mkdir, readdir, rm, stat } from 'node:fs/promises'
import { join } from 'node:path'
import * as z from 'zod'
import { journalEntrySchema } from '../../shared/journal'
import type { Retention } from '../../shared/settings'
import { mapLimited } from '../concurrency'
import { nullIfMissing } from '../disk/inspect'
import { ensureFolder, readVersioned, writeVersioned } from '../stores/versioned-file'
import { withLock } from './lock'

const recordSchema = journalEntrySchema.extend({
  /** The snapshot that the next undo or redo goes to. */
  target: z.number(),
  /** The snapshot that the repository should be at; null if the last step did not finish. */
  expected: z.number().nullable(),
  /** The highest snapshot number in use. */
  last: z.number(),
  bytes: z.number(),
})
export type JournalRecord = z.infer<typeof recordSchema>

// Version 2 has more outcomes and kinds of command than 1, and reads an entry of 1 as it is.
const FORMAT = { version: 2, schema: recordSchema }
const ENTRY_FILE = 'entry.json'
export const TRACE_FILE = 'trace.json'
const DAY_MS = 24 * 60 * 60_000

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
  async exclusively<T>(work: () => Promise<T>): Promise<T> {
    await ensureFolder(this.folder)
    return withLock(join(this.folder, 'lock'), work)
  }

  /** Oldest first. */
  async list(): Promise<JournalRecord[]> {
    const records = await mapLimited(await this.ids(), (id) =>
      readVersioned(join(this.folderOf(id), ENTRY_FILE), FORMAT),
    )
    return records.filter((record) => record !== null)
  }

  async newestId(): Promise<number> {
    return (await this.ids()).at(-1) ?? 0
  }

  /** Makes the folder for a new entry. */
  async reserve(): Promise<number> {
    const id = (await this.newestId()) + 1
    await mkdir(this.folderOf(id), { recursive: true, mode: 0o700 })
    return id
  }

  async write(record: JournalRecord): Promise<JournalRecord> {
    const sizes = await mapLimited(await this.snapshotFiles(record.id), async (path) => (await stat(path)).size)
    const measured = { ...record, bytes: sizes.reduce((sum, size) => sum + size, 0) }
    await writeVersioned(join(this.folderOf(record.id), ENTRY_FILE), FORMAT, measured)
    return measured
  }

  async dropSnapshots(id: number): Promise<void> {
    const files = await this.snapshotFiles(id)
    await mapLimited(
      files.filter((path) => !path.endsWith(TRACE_FILE)),
      (path) => rm(path),
    )
  }

  remove(id: number): Promise<void> {
    return rm(this.folderOf(id), { recursive: true, force: true })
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
  }

  clear(): Promise<void> {
    return this.exclusively(() => rm(this.entriesFolder, { recursive: true, force: true }))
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

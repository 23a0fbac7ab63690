import { rm } from 'node:fs/promises'
import { join } from 'node:path'
import * as z from 'zod'
import type { Bytes } from '../../../shared/util/bytes'
import { requireOwnFolder } from '../../fs/stores/own-folders'
import { readVersioned, writeVersioned } from '../../fs/stores/versioned-file'
import type { Git } from '../../git/git'
import { storeFolderOf } from '../../git/git-folder'
import { Checkpoints } from '../checkpoint/checkpoint'
import { writeKeepList } from './keep-lists'
import { BLOCK_BYTES } from './limit'
import { Objects } from './objects'
import { Points } from './points'

const usageSchema = z.object({
  /** Of the objects, the points and their keep lists. Each entry of the journal counts its own folder. */
  bytes: z.number(),
  /** At the last clean-up: the entries' own folders, and those together with the objects that they need. */
  entryBytes: z.number(),
  undoBytes: z.number(),
  cleanedAt: z.number(),
})
export type Usage = z.infer<typeof usageSchema>

const USAGE = { version: 1, schema: usageSchema, skipsSync: true }

/** All that one working tree keeps for undo and the timeline, apart from the journal's entries. */
export class Store {
  readonly objects: Objects
  readonly checkpoints: Checkpoints
  readonly points: Points
  /** The keep lists of the commits that the points need. They expire by their own age. */
  readonly keptFolder: string
  /** What is needed only until a run has ended: the index from before it, and links to the repository's objects. */
  readonly heldFolder: string
  /** Bytes added since the lock was taken, besides those of objects. */
  private added = 0

  constructor(private readonly folder: string) {
    this.objects = new Objects(join(folder, 'objects'))
    this.checkpoints = new Checkpoints(this.objects)
    this.points = new Points(join(folder, 'points'), (bytes) => (this.added += bytes))
    this.keptFolder = join(folder, 'kept')
    this.heldFolder = join(folder, 'held')
  }

  async keep(scope: Bytes, names: readonly string[]): Promise<void> {
    await writeKeepList(this.keptFolder, Date.now(), scope, names, { skipsSync: true })
    if (names.length > 0) this.added += BLOCK_BYTES
  }

  /** A running total, which spares each action a walk of the store. A clean-up measures it anew. */
  async usage(): Promise<Usage> {
    // The total is only a cache, so nobody is told if its file is damaged.
    const stored = await readVersioned(this.usagePath, USAGE, (keptAt) => void rm(keptAt).catch(() => undefined))
    const usage = stored ?? { bytes: 0, entryBytes: 0, undoBytes: 0, cleanedAt: 0 }
    return { ...usage, bytes: usage.bytes + this.objects.addedBytes + this.added }
  }

  async setUsage(usage: Usage): Promise<void> {
    this.forgetAdded()
    await writeVersioned(this.usagePath, USAGE, usage)
  }

  /** Call this before the journal's lock is released. */
  async saveUsage(): Promise<void> {
    try {
      if (this.objects.addedBytes + this.added > 0) await this.setUsage(await this.usage())
    } finally {
      this.forgetAdded()
    }
  }

  async releaseHeld(): Promise<void> {
    await rm(this.heldFolder, { recursive: true, force: true })
  }

  async clear(): Promise<void> {
    await requireOwnFolder(this.folder)
    for (const path of [this.points.folder, this.keptFolder, this.heldFolder, this.objects.folder, this.usagePath])
      await rm(path, { recursive: true, force: true })
  }

  private get usagePath(): string {
    return join(this.folder, 'usage.json')
  }

  private forgetAdded(): void {
    this.objects.forgetAdded()
    this.added = 0
  }
}

const stores = new WeakMap<Git, Store>()

/** The store of a working tree, for a caller that only reads it. */
export async function storeOf(git: Git): Promise<Store> {
  const folder = await storeFolderOf(git)
  if (!stores.has(git)) stores.set(git, new Store(folder))
  return stores.get(git)!
}

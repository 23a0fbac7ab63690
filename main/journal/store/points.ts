import { lstatSync, readdirSync } from 'node:fs'
import { rm } from 'node:fs/promises'
import { join } from 'node:path'
import { pointSchema, type Point } from '../../../shared/model/timeline'
import { mapLimited } from '../../../shared/util/concurrency'
import { diskBytesOf } from '../../fs/file-stamp'
import { takeTurns } from '../../fs/in-turns'
import { ensureFolder, requireOwnFolder } from '../../fs/stores/own-folders'
import { readVersioned, writeVersioned } from '../../fs/stores/versioned-file'
import { orNull } from '../../fs/sync'
import { storedCheckpointSchema, type CheckpointData } from '../checkpoint/checkpoint'
import * as z from 'zod'

const FORMAT = {
  version: 1,
  schema: z.object({ point: pointSchema, checkpoint: storedCheckpointSchema }),
  skipsSync: true,
}

export interface StoredPoint {
  point: Point
  checkpoint: CheckpointData
  /** By the file system's clock, so that it compares with the times of files. */
  writtenAt: number
  bytes: number
}

/** The timeline's points, a file for each. A point never changes once it is written. */
export class Points {
  private readonly known = new Map<number, StoredPoint>()

  constructor(
    readonly folder: string,
    private readonly onAdd: (bytes: number) => void,
  ) {}

  async read(id: number): Promise<StoredPoint | null> {
    const stats = orNull(() => lstatSync(this.pathOf(id)))
    // After the timeline was cleared, another point can have this id.
    if (stats && this.known.get(id)?.writtenAt === stats.mtimeMs) return this.known.get(id)!
    const stored = stats && (await readVersioned(this.pathOf(id), FORMAT))
    if (!stored) return null
    this.known.set(id, {
      ...stored,
      point: { ...stored.point, id },
      writtenAt: stats.mtimeMs,
      bytes: diskBytesOf(stats),
    })
    return this.known.get(id)!
  }

  /** Newest first. */
  async list(): Promise<StoredPoint[]> {
    const [points, turn] = [[] as (StoredPoint | null)[], takeTurns()]
    for (const id of this.ids()) {
      await turn()
      points.push(await this.read(id))
    }
    return points.filter((stored) => stored !== null)
  }

  /** The newest point whose id is below `limit`. */
  async newest(limit = Infinity): Promise<StoredPoint | null> {
    for (const id of this.ids()) {
      const stored = id < limit && (await this.read(id))
      if (stored) return stored
    }
    return null
  }

  /** Needs the journal's lock. */
  async add(label: Omit<Point, 'id' | 'time'>, checkpoint: CheckpointData): Promise<StoredPoint> {
    await ensureFolder(this.folder)
    const id = (this.ids()[0] ?? 0) + 1
    await writeVersioned(this.pathOf(id), FORMAT, {
      point: { id, time: new Date().toISOString(), ...label },
      checkpoint,
    })
    const stored = (await this.read(id))!
    this.onAdd(stored.bytes)
    return stored
  }

  async remove(ids: readonly number[]): Promise<void> {
    await requireOwnFolder(this.folder)
    await mapLimited(ids, (id) => rm(this.pathOf(id), { force: true }))
    for (const id of ids) this.known.delete(id)
  }

  private pathOf(id: number): string {
    return join(this.folder, `${id}.json`)
  }

  private ids(): number[] {
    const names = orNull(() => readdirSync(this.folder)) ?? []
    return names.flatMap((name) => (/^\d+\.json$/.test(name) ? parseInt(name) : [])).sort((a, b) => b - a)
  }
}

// A sorted list of rows, kept in the store in chunks. A chunk ends after a row whose key has a certain hash, so a change
// to one row leaves the other chunks as they were. Two checkpoints share those, and comparing them skips those.
import * as z from 'zod'
import { mapLimited } from '../../../shared/util/concurrency'
import { memo, once } from '../../../shared/util/memo'
import { ProblemError } from '../../../shared/util/problem'
import { blobId } from '../../formats/loose-object'
import { takeTurns } from '../../fs/in-turns'
import { oid } from '../items'
import type { Objects } from '../store/objects'

const ROWS_PER_CHUNK = 256
const LONG_ROW = 16 * 1024
const CHUNKS_CACHED = 256

/** `first` is the first key. `text` is there until the chunk is in the store. */
export interface Chunk {
  first: string
  id: string
  text?: string
}
export const chunksSchema = z.array(z.object({ first: z.string(), id: oid }))

export type Row<Value> = readonly [key: string, value: Value]

function endsChunk(key: string): boolean {
  let hash = 0
  for (let at = 0; at < key.length; at++) hash = Math.imul(hash ^ key.charCodeAt(at), 0x01000193)
  return (hash >>> 16) % ROWS_PER_CHUNK === 0
}

export async function chunksOf(rows: Row<unknown>[]): Promise<Chunk[]> {
  const sorted = rows.toSorted(([a], [b]) => (a < b ? -1 : 1))
  const [chunks, turn] = [[] as Chunk[], takeTurns()]
  let lines: string[] = []
  for (const [at, row] of sorted.entries()) {
    lines.push(JSON.stringify(row))
    if (!endsChunk(row[0]) && lines.at(-1)!.length < LONG_ROW && at < sorted.length - 1) continue
    const text = `[${lines.join(',\n')}]\n`
    chunks.push({ first: sorted[at + 1 - lines.length]![0], id: blobId(Buffer.from(text)), text })
    lines = []
    await turn()
  }
  return chunks
}

const damagedCheckpoint = () => new ProblemError('This point of the timeline is damaged.', 'Pick another one.')

/** Reads the chunks of one kind of table, and keeps the last ones parsed. */
export function chunkReader<Value>(objects: Objects, row: z.ZodType<Row<Value>>) {
  const load = async ({ id, text }: Chunk): Promise<Map<string, Value>> => {
    if (text !== undefined) return new Map(JSON.parse(text) as Row<Value>[])
    try {
      return new Map(z.array(row).parse(JSON.parse((await objects.read(id)).toString())))
    } catch {
      throw damagedCheckpoint()
    }
  }
  return memo(load, CHUNKS_CACHED, ({ id }) => id)
}

export class Table<Value> {
  constructor(
    readonly chunks: readonly Chunk[],
    private readonly read: (chunk: Chunk) => Promise<Map<string, Value>>,
  ) {}

  readonly all = once(async () => new Map((await mapLimited(this.chunks, this.read)).flatMap((rows) => [...rows])))

  async get(key: string): Promise<Value | undefined> {
    const chunk = this.chunks.findLast(({ first }) => first <= key)
    return chunk && (await this.read(chunk)).get(key)
  }

  /** The keys whose rows differ, or are in only one of the tables. */
  async keysUnlike(other: Table<Value>): Promise<string[]> {
    const [ours, theirs] = await Promise.all([this.rowsNotIn(other), other.rowsNotIn(this)])
    const differs = (key: string) => JSON.stringify(ours.get(key)) !== JSON.stringify(theirs.get(key))
    return [...new Set([...ours.keys(), ...theirs.keys()])].filter(differs)
  }

  /** Writes the chunks that the store lacks, and returns the list to keep in a point's file. */
  async save(objects: Objects): Promise<Chunk[]> {
    return mapLimited(this.chunks, async ({ first, id, text }) => {
      const content = text !== undefined && !objects.has(id) && Buffer.from(text)
      if (content) await objects.addBlob({ oid: id, size: content.length, content })
      return { first, id }
    })
  }

  private rowsNotIn(other: Table<Value>): Promise<Map<string, Value>> {
    const shared = new Set(other.chunks.map(({ id }) => id))
    const own = this.chunks.filter(({ id }) => !shared.has(id))
    return new Table(own, this.read).all()
  }
}

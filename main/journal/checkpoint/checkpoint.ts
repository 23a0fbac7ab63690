// A checkpoint is the whole state of a repository. It lists only what differs from HEAD's commit, so it is small in a
// repository of any size.
import * as z from 'zod'
import { pointSchema } from '../../../shared/model/timeline'
import { entrySchema, oid } from '../items'
import type { Objects } from '../store/objects'
import { Table, chunkReader, chunksSchema, type Chunk } from './table'
import { storedPathSchema } from '../stored-path'

const treeEntry = entrySchema.pick({ mode: true, oid: true }).nullable()

/** A path whose index entries differ from HEAD's, or have flags. */
const entryRow = z.object({ committed: treeEntry, entries: z.array(entrySchema) })
export type EntryRow = z.infer<typeof entryRow>

const diskSchema = z.object({
  kind: z.enum(['file', 'symlink']),
  mode: z.number(),
  size: z.number(),
  /** Null if the content is left out. */
  blob: oid.nullable(),
  stamp: z.string(),
  /** The file was read so soon after a change that its stamp could hide another. */
  isRacy: z.boolean().optional(),
})
export type DiskRow = z.infer<typeof diskSchema>

/**
 * A file that is untracked, differs from its index entry, or has a flag that hides that. `disk` is null if it is missing.
 * A key that ends with a slash is a folder that is left out.
 */
const fileRow = z.object({ indexed: treeEntry, disk: diskSchema.nullable() })
export type FileRow = z.infer<typeof fileRow>

/** A snapshot's item other than a file or an entry, under the key `<kind> <name>`. Null if its value is left out. */
const refRow = z.object({ value: z.unknown() }).nullable()
export type RefRow = z.infer<typeof refRow>

export const storedCheckpointSchema = z.object({
  /** The working tree, and then each submodule that is checked out. */
  trees: z.array(
    z.object({
      scope: storedPathSchema,
      commit: oid.nullable(),
      /** The tree that Git takes for the commit's, while `git replace` has replaced it. */
      replacement: oid.optional(),
      entries: chunksSchema,
      files: chunksSchema,
    }),
  ),
  refs: chunksSchema,
  /** While this stays the same, `refs` and `moves` need not be read again. */
  refsStamp: z.string().nullable(),
  /** The newest entries of HEAD's reflog. */
  moves: z.array(z.string()),
  leftOut: pointSchema.shape.leftOut,
})

/** A checkpoint as plain data. The chunks of one that is not saved yet have their text. */
export interface CheckpointData extends Omit<z.infer<typeof storedCheckpointSchema>, 'trees' | 'refs'> {
  trees: {
    scope: z.infer<typeof storedPathSchema>
    commit: string | null
    replacement?: string
    entries: Chunk[]
    files: Chunk[]
  }[]
  refs: Chunk[]
}

/** Makes checkpoints readable, and saves them. */
export class Checkpoints {
  private readonly readers

  constructor(private readonly objects: Objects) {
    this.readers = {
      entries: chunkReader(objects, z.tuple([storedPathSchema, entryRow])),
      files: chunkReader(objects, z.tuple([storedPathSchema, fileRow])),
      refs: chunkReader(objects, z.tuple([z.string(), refRow])),
    }
  }

  open(data: CheckpointData) {
    const { entries, files, refs } = this.readers
    const trees = data.trees.map((tree) => ({
      ...tree,
      entries: new Table(tree.entries, entries),
      files: new Table(tree.files, files),
    }))
    return { ...data, data, trees, refs: new Table(data.refs, refs) }
  }

  async save({ data, trees, refs }: Checkpoint): Promise<CheckpointData> {
    const saved = await Promise.all(
      trees.map(async (tree) => ({
        ...tree,
        entries: await tree.entries.save(this.objects),
        files: await tree.files.save(this.objects),
      })),
    )
    return { ...data, trees: saved, refs: await refs.save(this.objects) }
  }
}

export type Checkpoint = ReturnType<Checkpoints['open']>
export type Tree = Checkpoint['trees'][number]

// Rounds of commits on disk. Each has its patches as text, and a pack of the blobs that they change, so it outlasts its
// branch and `git gc`. A ref would do that too, but the user would see it, and undo would have to account for it.
import { readdir, rm } from 'node:fs/promises'
import { join } from 'node:path'
import * as z from 'zod'
import { mailSchema, type PatchFile } from '../../../../shared/features/review/mail'
import { bytesSchema } from '../../../../shared/util/schemas'
import { fillAtomically } from '../../../fs/atomic-write'
import { nullIfMissing } from '../../../fs/inspect'
import { ensureFolder } from '../../../fs/stores/own-folders'
import { readVersioned, writeVersioned } from '../../../fs/stores/versioned-file'
import type { Git } from '../../../git/git'
import { commonDirOf } from '../../../git/git-folder'
import { readBlobBytes, splitBlobs } from '../../../git/objects/blobs'
import { readObjectSizes } from '../../../git/objects/cat-file'
import { indexPack, withObjectsFrom, writePack } from '../../../git/objects/streaming'
import { keyFor } from '../key'

/** A larger file is shown with the lines of its patch alone, once Git has dropped it. */
export const MAX_KEPT_BLOB = 8 * 2 ** 20

const oid = z.string().regex(/^[0-9a-f]{40,64}$/)
const entry = z.object({ mode: z.string().regex(/^\d{6}$/), oid }).nullable()
const fileSchema = mailSchema.shape.files.element.extend({ from: entry, to: entry })
const partSchema = mailSchema.extend({ files: z.array(fileSchema) })

const roundSchema = z.object({
  topic: z.string(),
  source: z.enum(['branch', 'pull']),
  /** Not named `version`, which is that of the file's format. */
  number: z.number().int(),
  commits: z.object({ head: oid, base: oid.nullable(), ref: z.string().nullable(), against: z.string() }),
  /** The refs or commits among which the base of the next round is chosen. */
  bases: z.array(z.string()),
  cover: partSchema,
  patches: z.array(partSchema),
  /** What this round's base has at each path that an earlier round changes. `now` differs if the base has renamed it. */
  inBase: z.array(z.object({ path: bytesSchema, now: bytesSchema, entry })),
  /** The subjects of earlier rounds' commits that the base has taken in. */
  landed: z.array(z.string()),
})
export type StoredRound = z.infer<typeof roundSchema>

/** A file of a commit: besides its patch, both its versions are known. */
export type CommitFile = z.infer<typeof fileSchema>
export const hasSides = (file: PatchFile): file is CommitFile => 'from' in file

const ROUND = { version: 1, schema: roundSchema }

export class RoundStore {
  readonly folder: string

  constructor(commonDir: string) {
    this.folder = join(commonDir, 'pathlight', 'rounds')
  }

  /** A round never changes, so its name identifies its content. */
  async names(): Promise<string[]> {
    return ((await readdir(this.folder).catch(nullIfMissing)) ?? []).filter((name) => name.endsWith('.json')).sort()
  }

  read(name: string): Promise<StoredRound | null> {
    return readVersioned(join(this.folder, name), ROUND)
  }

  /** The pack comes first, so that a kill leaves no round without its blobs. */
  async add(git: Git, round: StoredRound, blobs: string[]): Promise<void> {
    const name = `${keyFor(round.topic)}-${round.number}-${round.cover.key}`
    const pack = join(this.folder, 'pack', `${name}.pack`)
    await ensureFolder(join(this.folder, 'pack'))
    if (blobs.length > 0) {
      await fillAtomically(pack, (file) => writePack(git, blobs, file))
      await indexPack(git, pack)
    }
    await writeVersioned(join(this.folder, `${name}.json`), ROUND, round)
  }

  async removeTopic(topic: string): Promise<void> {
    for (const folder of [this.folder, join(this.folder, 'pack')]) {
      const names = ((await readdir(folder).catch(nullIfMissing)) ?? []).filter((name) =>
        name.startsWith(keyFor(topic)),
      )
      if (names.length > 0) await ensureFolder(folder)
      for (const name of names) await rm(join(folder, name), { force: true })
    }
  }
}

const storeOf = async (git: Git) => new RoundStore(await commonDirOf(git))

export const readRoundNames = async (git: Git) => (await storeOf(git)).names()
export const readRound = async (git: Git, name: string) => (await storeOf(git)).read(name)

/** From the repository or from the rounds' packs. Null for a blob that is in neither, or too large. */
export async function readKeptBlobs(repository: Git, oids: string[]): Promise<(Uint8Array | null)[]> {
  const git = withObjectsFrom(repository, (await storeOf(repository)).folder)
  const sizes = await readObjectSizes(git, oids)
  const wanted = oids.filter((_, at) => (sizes[at] ?? Infinity) <= MAX_KEPT_BLOB)
  const blobs = wanted.length > 0 ? splitBlobs(await readBlobBytes(git, wanted), wanted.length) : []
  const byId = new Map(wanted.map((each, at) => [each, blobs[at]!]))
  // A copy of each, since a view would take the whole output along to the engine.
  return oids.map((each) => (byId.has(each) ? Uint8Array.from(byId.get(each)!) : null))
}

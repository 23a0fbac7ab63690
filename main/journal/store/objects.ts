// The bytes that undo and the timeline keep, each once. The folder has the layout of Git's own `objects`, so Git can read
// it as an alternate, and an object can be linked into it or out of it. Blobs here hold a file's raw bytes: no filter or
// line-end setting has touched them.
import { randomUUID } from 'node:crypto'
import { constants, lstatSync, readFileSync, readdirSync } from 'node:fs'
import { copyFile, link, lstat, mkdir, readdir, rm, type FileHandle } from 'node:fs/promises'
import { dirname, join } from 'node:path'
import { pipeline } from 'node:stream/promises'
import { promisify } from 'node:util'
import { createDeflate, deflate } from 'node:zlib'
import { mapLimited } from '../../../shared/util/concurrency'
import { CHUNK_BYTES, blobHeader, holdsObject, loosePath, readLoose } from '../../formats/loose-object'
import { packIndexHas } from '../../formats/pack-index'
import { fillAtomically } from '../../fs/atomic-write'
import { errorCode } from '../../fs/errno'
import { diskBytesOf } from '../../fs/file-stamp'
import { nullIfMissing } from '../../fs/inspect'
import { ensureFolder, requireOwnFolder } from '../../fs/stores/own-folders'
import { orNull } from '../../fs/sync'
import { withTemporaryFolder } from '../../fs/temporary-folder'
import { rename } from '../../fs/rename'

/** The name of an object is its id. That of a pack starts with this, and stands for its index too. */
export const PACK = 'pack-'
/** A pack of copies of files. Unlike a pack of commits, it is searched for a blob that is not loose. */
export const FILE_PACK = `${PACK}files-`
export const NAME = /^(pack-(files-)?)?[0-9a-f]{40,64}$/

const FAST = 1

export interface NewBlob {
  oid: string
  size: number
  content: Buffer | AsyncIterable<Buffer>
  /** The content is known not to shrink, so no time is spent on trying. */
  isIncompressible?: boolean
}

/** A link costs neither time nor room. Where the disk has none, the file is copied. */
export async function linkOrCopy(from: string, to: string): Promise<void> {
  await link(from, to).catch(async (error: unknown) => {
    if (errorCode(error) === 'EEXIST') return
    await copyFile(from, `${to}.tmp`, constants.COPYFILE_EXCL | constants.COPYFILE_FICLONE)
    await rename(`${to}.tmp`, to)
  })
}

async function compressInto(file: FileHandle, { size, content, isIncompressible }: NewBlob): Promise<void> {
  const level = isIncompressible ? 0 : FAST
  if (Buffer.isBuffer(content))
    return file.writeFile(await promisify(deflate)(Buffer.concat([blobHeader(size), content]), { level }))
  const withHeader = async function* () {
    yield blobHeader(size)
    yield* content
  }
  await pipeline(
    withHeader,
    createDeflate({ level, chunkSize: CHUNK_BYTES }),
    async (chunks: AsyncIterable<Buffer>) => {
      for await (const chunk of chunks) await file.writeFile(chunk)
    },
  )
}

export class Objects {
  /** What was added since the journal's lock was taken, with its bytes on disk. */
  private readonly added = new Map<string, number>()
  private addedTotal = 0
  private readonly madeFolders = new Map<string, Promise<void>>()
  /** The index of each pack of files. Read when it is first needed under the lock. */
  private filePacks: [name: string, index: Buffer][] | null = null

  constructor(readonly folder: string) {}

  get addedBytes(): number {
    return this.addedTotal
  }

  pathOf(name: string): string {
    return name.startsWith(PACK) ? join(this.folder, 'pack', `${name}.pack`) : loosePath(this.folder, name)
  }

  /** An empty file, as a loss of power can leave, does not count. */
  has(name: string): boolean {
    const stats = lstatSync(this.pathOf(name), { throwIfNoEntry: false })
    return stats !== undefined && stats.isFile() && stats.size > 0
  }

  /** The pack of files that has this blob. */
  packOf(oid: string): string | undefined {
    const packs = (this.filePacks ??= this.readFilePacks())
    const at = packs.findIndex(([, index]) => packIndexHas(index, oid))
    // Neighbouring files are in the same pack, so the next search starts with it.
    if (at > 0) packs.unshift(...packs.splice(at, 1))
    return at < 0 ? undefined : packs[0]![0]
  }

  /** A test of whether a pack that is there now has a blob. Packs that are added later do not slow it down. */
  packedSoFar(): (oid: string) => boolean {
    const indexes = (this.filePacks ??= this.readFilePacks()).map(([, index]) => index)
    return (oid) => indexes.some((index) => packIndexHas(index, oid))
  }

  /** The name to keep for this blob: its pack's, or its own. Null if the store lacks it. */
  holderOf(oid: string): string | null {
    return this.packOf(oid) ?? (this.has(oid) ? oid : null)
  }

  /** Moves a pack of files into the store. `from` is its path without `.pack`. */
  async addFilePack(from: string): Promise<void> {
    const name = FILE_PACK + from.slice(from.lastIndexOf('-') + 1)
    await this.add(name, async (path) => {
      await rename(`${from}.pack`, path)
      await rename(`${from}.idx`, this.filesOf(name)[0]!)
    })
    this.filePacks?.push([name, readFileSync(this.filesOf(name)[0]!)])
  }

  /** The loose objects. */
  listLoose(): Set<string> {
    const namesIn = (folder: string) => orNull(() => readdirSync(folder)) ?? []
    const parts = namesIn(this.folder).filter((part) => part.length === 2)
    return new Set(parts.flatMap((part) => namesIn(join(this.folder, part)).map((name) => part + name)))
  }

  async read(oid: string): Promise<Buffer> {
    const chunks: Buffer[] = []
    for await (const chunk of readLoose(this.pathOf(oid))) chunks.push(chunk)
    return Buffer.concat(chunks)
  }

  /** `isOnlyCopy`: the original is about to be destroyed, so an existing copy is checked, and a new one is synced. */
  async addBlob(blob: NewBlob, { isOnlyCopy = false } = {}): Promise<void> {
    if (this.has(blob.oid) && (!isOnlyCopy || (await holdsObject(this.pathOf(blob.oid), blob.oid)))) return
    const options = { mode: 0o600, skipsSync: !isOnlyCopy }
    await this.add(blob.oid, (path) => fillAtomically(path, (file) => compressInto(file, blob), options))
  }

  /** Has `write` make the file of an object or a pack, and counts its size. */
  async add(name: string, write: (path: string) => Promise<void>): Promise<void> {
    const [path, isNew] = [this.pathOf(name), !this.has(name)]
    await this.prepare(dirname(path))
    await write(path)
    const sizes = await Promise.all(this.filesOf(name).map((each) => lstat(each).then(diskBytesOf, () => 0)))
    if (!isNew || this.added.has(name)) return
    this.added.set(
      name,
      sizes.reduce((sum, size) => sum + size),
    )
    this.addedTotal += this.added.get(name)!
  }

  /** For work that is given up: removes what was added after `mark` was called. */
  mark(): () => Promise<void> {
    const count = this.added.size
    return () => this.remove([...this.added.keys()].slice(count))
  }

  /** Call this before the journal's lock is released. */
  forgetAdded(): void {
    this.added.clear()
    this.addedTotal = 0
    this.madeFolders.clear()
    this.filePacks = null
  }

  async remove(names: readonly string[]): Promise<void> {
    for (const name of names) {
      this.addedTotal -= this.added.get(name) ?? 0
      this.added.delete(name)
    }
    await mapLimited(
      names.flatMap((name) => this.filesOf(name)),
      (path) => rm(path, { force: true }),
    )
    this.filePacks = null
  }

  /** The bytes on disk of everything, by name. Removes whatever else a kill has left, so it needs the journal's lock. */
  async measure(): Promise<Map<string, number>> {
    const sizes = new Map<string, number>()
    await requireOwnFolder(this.folder)
    for (const part of (await readdir(this.folder, { withFileTypes: true }).catch(nullIfMissing)) ?? []) {
      const folder = join(this.folder, part.name)
      if (!part.isDirectory() || !/^([0-9a-f]{2}|pack)$/.test(part.name)) {
        await rm(folder, { recursive: true, force: true })
        continue
      }
      await mapLimited(await readdir(folder), async (file) => {
        const name = part.name === 'pack' ? file.replace(/\.(pack|idx)$/, '') : part.name + file
        if (!NAME.test(name)) return rm(join(folder, file), { recursive: true, force: true })
        const bytes = diskBytesOf(await lstat(join(folder, file)))
        sizes.set(name, (sizes.get(name) ?? 0) + bytes)
      })
    }
    return sizes
  }

  /** On the repository's disk, since the system's temporary folder may be in memory. */
  async withTemporaryFolder<T>(work: (folder: string) => Promise<T>): Promise<T> {
    await this.prepare(this.folder)
    return withTemporaryFolder(work, this.folder)
  }

  /** Like `withTemporaryFolder`, for one file that the caller makes and removes. */
  async temporaryPath(): Promise<string> {
    await this.prepare(this.folder)
    return join(this.folder, `pathlight-${randomUUID()}`)
  }

  private readFilePacks(): [string, Buffer][] {
    const files = orNull(() => readdirSync(join(this.folder, 'pack'))) ?? []
    const names = files.flatMap((file) =>
      file.startsWith(FILE_PACK) && file.endsWith('.idx') ? file.slice(0, -'.idx'.length) : [],
    )
    return names.filter((name) => this.has(name)).map((name) => [name, readFileSync(this.filesOf(name)[0]!)])
  }

  private filesOf(name: string): string[] {
    const path = this.pathOf(name)
    return name.startsWith(PACK) ? [path.replace(/pack$/, 'idx'), path] : [path]
  }

  private prepare(folder: string): Promise<void> {
    const make = async () => {
      await requireOwnFolder(folder)
      await ensureFolder(dirname(this.folder))
      // Only the owner may read it, whatever the permissions of the files that it copies.
      await mkdir(folder, { recursive: true, mode: 0o700 })
    }
    if (!this.madeFolders.has(folder)) this.madeFolders.set(folder, make())
    return this.madeFolders.get(folder)!
  }
}

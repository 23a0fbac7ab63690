// Finds the bytes of a snapshot's files again: in the store, in the repository, in LFS's folder, or in the snapshot's
// data file.
import { createHash } from 'node:crypto'
import { createReadStream, existsSync, readFileSync, readSync } from 'node:fs'
import { open, rm, type FileHandle } from 'node:fs/promises'
import { join } from 'node:path'
import { CHUNK_BYTES, blobHash, blobId, loosePath, readLoose, readSmallLoose } from '../../formats/loose-object'
import { bufferOf, bytesOf } from '../../fs/buffers'
import { activeBackend } from '../../git/backend'
import type { Git } from '../../git/git'
import { commonDirOf } from '../../git/git-folder'
import { withObjectsFrom, writeBlobs, type FileRange } from '../../git/objects/streaming'
import { isInDataFile, type Content } from '../items'
import { looseSize } from '../store/git-objects'
import type { Objects } from '../store/objects'
import { MAX_READ_AT_ONCE, lfsPath } from './capture-content'

const MAX_CHECKED_BYTES = 64 * 2 ** 20
/** An undo that has to ask first waits for this much to be unpacked in vain. */
const MAX_BYTES_AHEAD = 128 * 2 ** 20

async function* readRange(file: FileHandle, { offset, size }: FileRange): AsyncGenerator<Buffer, void> {
  for (let done = 0; done < size; done += CHUNK_BYTES) {
    const chunk = Buffer.alloc(Math.min(CHUNK_BYTES, size - done))
    await file.read(chunk, 0, chunk.length, offset + done)
    yield chunk
  }
}

export const withCrlf = (chunk: Buffer): Buffer => bufferOf(bytesOf(chunk).replaceAll('\n', '\r\n'))

async function* mapChunks(
  chunks: AsyncIterable<Buffer>,
  change: (chunk: Buffer) => Buffer,
): AsyncGenerator<Buffer, void> {
  for await (const chunk of chunks) yield change(chunk)
}

export const isSmall = ({ size }: Content): boolean => size <= MAX_READ_AT_ONCE

type Place = ({ loose: string } | { plain: string } | { file: FileHandle; range: FileRange }) & { lacksCr?: boolean }

function readSmallAt(place: Place, size: number): Buffer {
  if ('loose' in place) return readSmallLoose(place.loose, size)
  if ('plain' in place) return readFileSync(place.plain)
  const bytes = Buffer.allocUnsafe(Math.min(size, place.range.size))
  return bytes.subarray(0, readSync(place.file.fd, bytes, 0, bytes.length, place.range.offset))
}

export class SavedBytes {
  private readonly unpacked = new Map<string, { file: FileHandle; range: FileRange }>()
  /** Kept from their check to their writing, so that they are inflated once. */
  private readonly checked = new Map<string, Buffer>()
  private checkedBytes = 0
  private readonly temporaries: { file: FileHandle; path: string }[] = []

  static async of(git: Git, objects: Objects, dataFile: FileHandle | null): Promise<SavedBytes> {
    return new SavedBytes(git, await commonDirOf(git), objects, dataFile)
  }

  /**
   * Unpacks the contents before it is known that they will be written. Null if they are too many, or if anything is
   * amiss, which the checks before the writing then find and explain.
   */
  static async ahead(git: Git, objects: Objects, contents: readonly Content[]): Promise<SavedBytes | null> {
    const bytes = contents.reduce((sum, { size }) => sum + size, 0)
    if (bytes > MAX_BYTES_AHEAD || activeBackend() !== 'git' || contents.some(isInDataFile)) return null
    const saved = await SavedBytes.of(git, objects, null)
    try {
      await saved.unpack(contents, saved.blobsFor(contents))
      return saved
    } catch {
      await saved.close()
      return null
    }
  }

  private constructor(
    private readonly git: Git,
    private readonly commonDir: string,
    private readonly objects: Objects,
    private readonly dataFile: FileHandle | null,
  ) {}

  /** The blobs that the repository must have, for these contents to be read. */
  blobsFor(contents: readonly Content[]): string[] {
    const isInRepository = (content: Content) =>
      !isInDataFile(content) && !this.isInStore(content.blob!) && !this.inLfs(content)
    return [...new Set(contents.filter(isInRepository).map(({ blob, crlfOf }) => crlfOf ?? blob!))]
  }

  /** Whether `unpack` has found this blob in the repository. */
  hasFound(oid: string): boolean {
    return this.unpacked.has(oid) && !this.isInStore(oid)
  }

  /** Call this before reading, with the result of `blobsFor`. It copies the blobs that are in packs into a temporary file. */
  async unpack(contents: readonly Content[], inRepository: readonly string[]): Promise<void> {
    const [objectsFolder, isNew] = [join(this.commonDir, 'objects'), (oid: string) => !this.unpacked.has(oid)]
    const blobs = contents.flatMap((content) => (isInDataFile(content) ? [] : content.blob!))
    const inStore = blobs.filter((blob) => isNew(blob) && this.isPacked(blob))
    const packed = [
      ...new Set([...inStore, ...inRepository.filter((oid) => isNew(oid) && looseSize(objectsFolder, oid) === null)]),
    ]
    if (packed.length === 0) return
    const git = activeBackend() === 'git' ? withObjectsFrom(this.git, this.objects.folder) : this.git
    const path = await this.objects.temporaryPath()
    const file = await open(path, 'wx+', 0o600)
    this.temporaries.push({ file, path })
    for (const [at, range] of (await writeBlobs(git, packed, file)).entries())
      this.unpacked.set(packed[at]!, { file, range })
  }

  read(content: Content): AsyncIterable<Buffer> {
    const place = this.placeOf(content)
    if ('plain' in place) return createReadStream(place.plain, { highWaterMark: CHUNK_BYTES })
    const chunks = 'loose' in place ? readLoose(place.loose) : readRange(place.file, place.range)
    return place.lacksCr ? mapChunks(chunks, withCrlf) : chunks
  }

  /** Like `read`, for a content that `isSmall`. */
  readSmall(content: Content): Buffer {
    if (content.blob && this.checked.has(content.blob)) return this.checked.get(content.blob)!
    const place = this.placeOf(content)
    const bytes = readSmallAt(place, content.size)
    return place.lacksCr ? withCrlf(bytes) : bytes
  }

  /** Like `isIntact`, for a content that `isSmall`. */
  isSmallIntact(content: Content): boolean {
    const { blob, hash } = content
    // Git has checked the sums of what it unpacked.
    if (!isInDataFile(content) && this.unpacked.get(blob!)?.range.size === content.size) return true
    try {
      const bytes = this.readSmall(content)
      if (!blob) return createHash('sha256').update(bytes).digest('hex') === hash
      if (blobId(bytes, blob.length) !== blob) return false
      if (!this.checked.has(blob) && (this.checkedBytes += bytes.length) <= MAX_CHECKED_BYTES)
        this.checked.set(blob, bytes)
      return true
    } catch {
      return false
    }
  }

  /** Whether the bytes can be read, and are those that were saved. */
  async isIntact(content: Content): Promise<boolean> {
    const { blob, hash, size } = content
    const sum = blob ? blobHash(size, blob.length) : createHash('sha256')
    try {
      for await (const chunk of this.read(content)) sum.update(chunk)
    } catch {
      return false
    }
    return sum.digest('hex') === (blob ?? hash)
  }

  async close(): Promise<void> {
    for (const { file, path } of this.temporaries.splice(0)) await file.close().finally(() => rm(path, { force: true }))
  }

  /** Whether `git lfs prune` has deleted the bytes since they were saved. */
  isPruned(content: Content): boolean {
    return content.lfsPointer !== undefined && !this.isInStore(content.blob!) && !this.inLfs(content)
  }

  /** The built-in backend reads a pack only once it is put into the repository. */
  private isPacked(blob: string): boolean {
    return activeBackend() === 'git' && this.objects.packOf(blob) !== undefined
  }

  private isInStore(blob: string): boolean {
    return this.isPacked(blob) || this.objects.has(blob)
  }

  private placeOf(content: Content): Place {
    const { blob, crlfOf, offset = 0, size } = content
    if (!blob || isInDataFile(content)) return { file: this.dataFile!, range: { offset, size } }
    const own = this.unpacked.get(blob) ?? (this.objects.has(blob) && { loose: this.objects.pathOf(blob) })
    if (own) return own
    const lfsFile = this.inLfs(content)
    if (lfsFile) return { plain: lfsFile }
    const oid = crlfOf ?? blob
    return {
      ...(this.unpacked.get(oid) ?? { loose: loosePath(join(this.commonDir, 'objects'), oid) }),
      lacksCr: oid !== blob,
    }
  }

  private inLfs({ hash, lfsPointer }: Content): string | null {
    return hash && lfsPointer && existsSync(lfsPath(this.commonDir, hash)) ? lfsPath(this.commonDir, hash) : null
  }
}

// Finds the bytes of a snapshot's files again: in the store, in the repository, in LFS's folder, or in the data file of a
// snapshot before version 3.
import { createHash } from 'node:crypto'
import { createReadStream, existsSync } from 'node:fs'
import { open, type FileHandle } from 'node:fs/promises'
import { join } from 'node:path'
import { CHUNK_BYTES, blobHash, loosePath, readLoose } from '../../formats/loose-object'
import { bufferOf, bytesOf } from '../../fs/buffers'
import type { Git } from '../../git/git'
import { commonDirOf } from '../../git/git-folder'
import { writeBlobs, type FileRange } from '../../git/objects/streaming'
import type { Content } from '../items'
import { looseSize } from '../store/git-objects'
import type { Objects } from '../store/objects'
import { lfsPath } from './capture-content'

async function* readRange(file: FileHandle, { offset, size }: FileRange): AsyncGenerator<Buffer, void> {
  for (let done = 0; done < size; done += CHUNK_BYTES) {
    const chunk = Buffer.alloc(Math.min(CHUNK_BYTES, size - done))
    await file.read(chunk, 0, chunk.length, offset + done)
    yield chunk
  }
}

async function* withCrlf(chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer, void> {
  for await (const chunk of chunks) yield bufferOf(bytesOf(chunk).replaceAll('\n', '\r\n'))
}

export class SavedBytes {
  private readonly unpacked = new Map<string, FileRange>()
  private unpackedFile: FileHandle | null = null

  static async of(git: Git, objects: Objects, dataFile: FileHandle | null): Promise<SavedBytes> {
    return new SavedBytes(git, await commonDirOf(git), objects, dataFile)
  }

  private constructor(
    private readonly git: Git,
    private readonly commonDir: string,
    private readonly objects: Objects,
    private readonly dataFile: FileHandle | null,
  ) {}

  /** The blobs that the repository must have, for these contents to be read. */
  blobsFor(contents: readonly Content[]): string[] {
    const isInRepository = (content: Content) => content.blob && !this.objects.has(content.blob) && !this.inLfs(content)
    return [...new Set(contents.filter(isInRepository).map(({ blob, crlfOf }) => crlfOf ?? blob!))]
  }

  /** Call this before `read`. It copies those of the blobs that are in packs into a file in `folder`. */
  async unpack(blobs: readonly string[], folder: string): Promise<void> {
    const packed = blobs.filter((oid) => looseSize(join(this.commonDir, 'objects'), oid) === null)
    if (packed.length === 0) return
    this.unpackedFile = await open(join(folder, createHash('sha1').update(this.git.folder).digest('hex')), 'wx+')
    for (const [at, range] of (await writeBlobs(this.git, packed, this.unpackedFile)).entries())
      this.unpacked.set(packed[at]!, range)
  }

  read(content: Content): AsyncIterable<Buffer> {
    const { blob, crlfOf, offset = 0, size } = content
    if (!blob) return readRange(this.dataFile!, { offset, size })
    if (this.objects.has(blob)) return readLoose(this.objects.pathOf(blob))
    const lfsFile = this.inLfs(content)
    if (lfsFile) return createReadStream(lfsFile, { highWaterMark: CHUNK_BYTES })
    const range = this.unpacked.get(crlfOf ?? blob)
    const chunks = range
      ? readRange(this.unpackedFile!, range)
      : readLoose(loosePath(join(this.commonDir, 'objects'), crlfOf ?? blob))
    return crlfOf ? withCrlf(chunks) : chunks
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
    await this.unpackedFile?.close()
  }

  /** Whether `git lfs prune` has deleted the bytes since they were saved. */
  isPruned(content: Content): boolean {
    return content.lfsPointer !== undefined && !this.objects.has(content.blob!) && !this.inLfs(content)
  }

  private inLfs({ hash, lfsPointer }: Content): string | null {
    return hash && lfsPointer && existsSync(lfsPath(this.commonDir, hash)) ? lfsPath(this.commonDir, hash) : null
  }
}

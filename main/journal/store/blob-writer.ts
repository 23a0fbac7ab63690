// Copies small files into the store. Many at once go into a pack, which Git compresses while the next ones are read:
// as loose objects, each would cost several calls, a wait for the disk and a whole block.
import { mapUntilFailure } from '../../../shared/util/concurrency'
import { activeBackend } from '../../git/backend'
import { GitError } from '../../git/errors'
import type { Git } from '../../git/git'
import { packBlobs } from '../../git/objects/streaming'
import type { Objects } from './objects'

const MIN_PACKED = 100
const BATCH = { blobs: 10_000, bytes: 16 * 2 ** 20 }

export class BlobWriter {
  private batch = new Map<string, Buffer>()
  private bytes = 0
  private readonly taken = new Set<string>()
  private isPacked?: (oid: string) => boolean
  private loose?: Set<string>
  private writing: Promise<void> = Promise.resolve()
  /** Await this before reading another file, so that no more than three batches are in memory. */
  hasRoom: Promise<void> | undefined

  constructor(
    private readonly git: Git,
    readonly objects: Objects,
    /** As for `Objects.addBlob`. */
    readonly isOnlyCopy: boolean,
  ) {}

  add(oid: string, content: Buffer): void {
    if (this.taken.has(oid) || (this.isPacked ??= this.objects.packedSoFar())(oid)) return
    this.taken.add(oid)
    this.batch.set(oid, content)
    this.bytes += content.length
    if (this.batch.size >= BATCH.blobs || this.bytes >= BATCH.bytes) this.flush()
  }

  /** The blobs are in the store only after this. */
  finish(): Promise<void> {
    this.flush()
    return this.writing
  }

  private flush(): void {
    const { batch, writing } = this
    this.batch = new Map()
    this.bytes = 0
    this.hasRoom = writing
    this.writing = writing.then(() => this.write(batch))
    // A failure is thrown where the next wait is.
    this.writing.catch(() => undefined)
  }

  private async write(batch: Map<string, Buffer>): Promise<void> {
    const mayPack = batch.size >= MIN_PACKED && activeBackend() === 'git'
    const loose = mayPack ? (this.loose ??= this.objects.listLoose()) : null
    const fresh = loose ? [...batch].filter(([oid]) => !loose.has(oid)) : []
    const isPacked = fresh.length >= MIN_PACKED && (await this.pack(fresh.map(([, content]) => content)))
    await mapUntilFailure(
      [...batch].filter(([oid]) => !isPacked || loose!.has(oid)),
      ([oid, content]) => this.objects.addBlob({ oid, size: content.length, content }, this),
    )
  }

  /** False if Git fails. Writing the blobs one by one then either works, or gives the disk's own error. */
  private pack(contents: Buffer[]): Promise<boolean> {
    return this.objects.withTemporaryFolder(async (folder) => {
      const path = await packBlobs(this.git, contents, folder).catch((error: unknown) => {
        if (error instanceof GitError) return null
        throw error
      })
      if (path) await this.objects.addFilePack(path)
      return path !== null
    })
  }
}

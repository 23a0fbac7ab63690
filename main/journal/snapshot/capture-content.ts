// Reads a file for a snapshot or a checkpoint, and copies it into the store unless Git has its bytes.
import { createHash } from 'node:crypto'
import { createReadStream } from 'node:fs'
import { open, readFile, readlink, stat } from 'node:fs/promises'
import { join } from 'node:path'
import { deflateRawSync } from 'node:zlib'
import { displayPath, type Bytes } from '../../../shared/util/bytes'
import { CHUNK_BYTES, blobHash, blobId } from '../../formats/loose-object'
import { bufferOf, bytesOf } from '../../fs/buffers'
import { absolutePath, type DiskEntry, type Root } from '../../fs/inspect'
import type { Content } from '../items'
import type { Objects } from '../store/objects'

/** A larger file is read twice, first for its id and then for its copy, so that it is never in memory as a whole. */
const MAX_READ_AT_ONCE = 2 * CHUNK_BYTES
const SAMPLES = { count: 8, bytes: 64 * 1024 }
const INCOMPRESSIBLE = 0.95

export interface FileToCapture {
  path: Bytes
  disk: DiskEntry
  /** The blob in HEAD that Git finds this file to be unchanged from. */
  committed?: string | null
}

export interface Destination {
  objects: Objects
  /** The repository's Git folder, where LFS keeps its files. */
  commonDir: string
  isOnlyCopy: boolean
}

export const lfsPath = (commonDir: string, hash: string): string =>
  join(commonDir, 'lfs', 'objects', hash.slice(0, 2), hash.slice(2, 4), hash)

/** The file changed while it was being read. */
export class BeingWrittenError extends Error {
  constructor(path: Bytes) {
    super(`${displayPath(path)} is being written to.`)
  }
}

/** Roughly what share of its size the file's copy would take. Only a large file is sampled. */
export async function compressionOf(root: Root, { path, disk }: FileToCapture): Promise<number> {
  if (disk.kind !== 'file' || disk.size <= SAMPLES.count * SAMPLES.bytes) return 0
  const [file, sample] = [await open(absolutePath(root, path)), Buffer.alloc(SAMPLES.count * SAMPLES.bytes)]
  try {
    for (let at = 0; at < SAMPLES.count; at++)
      await file.read(sample, at * SAMPLES.bytes, SAMPLES.bytes, Math.floor((disk.size * at) / SAMPLES.count))
  } finally {
    await file.close()
  }
  return Math.min(1, deflateRawSync(sample, { level: 1 }).length / sample.length)
}

/** Yields the file's bytes. Throws at the end unless they are `size` long and, if `oid` is given, are that blob. */
async function* chunksOf(root: Root, { path, disk: { size } }: FileToCapture, oid?: string): AsyncGenerator<Buffer> {
  const hash = oid === undefined ? null : blobHash(size, oid.length)
  let length = 0
  for await (const chunk of createReadStream(absolutePath(root, path), { highWaterMark: CHUNK_BYTES })) {
    if ((length += (chunk as Buffer).length) > size) break
    hash?.update(chunk as Buffer)
    yield chunk as Buffer
  }
  if (length !== size || hash?.digest('hex') !== oid) throw new BeingWrittenError(path)
}

function isCrlfOf(bytes: Buffer, oid: string): boolean {
  const text = bytesOf(bytes)
  return !/(?<!\r)\n/.test(text) && blobId(bufferOf(text.replaceAll('\r\n', '\n')), oid.length) === oid
}

const isInLfs = async ({ commonDir }: Destination, hash: string, size: number) =>
  (await stat(lfsPath(commonDir, hash)).catch(() => null))?.size === size

/** With no `destination`, the file is only hashed. */
export async function captureContent(
  root: Root,
  file: FileToCapture,
  oidLength: number,
  destination: Destination | null,
): Promise<Content & { blob: string }> {
  const { path, disk, committed } = file
  const kind = disk.kind === 'symlink' ? 'symlink' : 'file'
  const absolute = absolutePath(root, path)
  const isSmall = disk.size <= MAX_READ_AT_ONCE
  const bytes = kind === 'symlink' ? await readlink(absolute, 'buffer') : isSmall ? await readFile(absolute) : null
  const size = bytes?.length ?? disk.size
  const hashes = [blobHash(size, oidLength), createHash('sha256')]
  for await (const chunk of bytes ? [bytes] : chunksOf(root, file)) for (const hash of hashes) hash.update(chunk)
  const [blob, hash] = hashes.map((each) => each.digest('hex')) as [string, string]
  const content = { kind, mode: disk.mode, size, blob, hash } as const

  if (!destination || blob === committed) return content
  if (committed && bytes && isCrlfOf(bytes, committed)) return { ...content, crlfOf: committed }
  if (committed && (await isInLfs(destination, hash, size))) return { ...content, lfsPointer: committed }
  const isIncompressible = (await compressionOf(root, file)) > INCOMPRESSIBLE
  const copy = { oid: blob, size, content: bytes ?? chunksOf(root, file, blob), isIncompressible }
  await destination.objects.addBlob(copy, destination)
  return content
}

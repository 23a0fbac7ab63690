// Reads a file for a snapshot or a checkpoint, and copies it into the store unless Git has its bytes.
import { createHash } from 'node:crypto'
import { closeSync, constants, createReadStream, openSync, readFileSync, readSync, readlinkSync } from 'node:fs'
import { open, stat } from 'node:fs/promises'
import { join } from 'node:path'
import { deflateRawSync } from 'node:zlib'
import { displayPath, type Bytes } from '../../../shared/util/bytes'
import { CHUNK_BYTES, blobHash, blobId } from '../../formats/loose-object'
import { bufferOf, bytesOf } from '../../fs/buffers'
import { absolutePath, pathsIn, type DiskEntry, type Root } from '../../fs/inspect'
import { takeTurns } from '../../fs/in-turns'
import type { Content } from '../items'
import type { BlobWriter } from '../store/blob-writer'

/** A larger file is read twice, first for its id and then for its copy, so that it is never in memory as a whole. */
export const MAX_READ_AT_ONCE = 2 * CHUNK_BYTES
const SAMPLES = { count: 8, bytes: 64 * 1024 }
const INCOMPRESSIBLE = 0.95

export interface FileToCapture {
  path: Bytes
  disk: DiskEntry
  /** The blob in HEAD that Git finds this file to be unchanged from. */
  committed?: string | null
}

export interface Destination {
  writer: BlobWriter
  /** The repository's Git folder, where LFS keeps its files. */
  commonDir: string
}

export const lfsPath = (commonDir: string, hash: string): string =>
  join(commonDir, 'lfs', 'objects', hash.slice(0, 2), hash.slice(2, 4), hash)

/** The file changed while it was being read. */
class BeingWrittenError extends Error {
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

/**
 * One byte more than expected is asked for, which shows in the same call whether the file has grown. The call does
 * not wait, in case a pipe has taken the file's place.
 */
function readWhole(path: string | Buffer, size: number): Buffer {
  const [file, buffer] = [openSync(path, constants.O_RDONLY | constants.O_NONBLOCK), Buffer.allocUnsafe(size + 1)]
  try {
    return readSync(file, buffer, 0, size + 1, 0) === size ? buffer.subarray(0, size) : readFileSync(file)
  } finally {
    closeSync(file)
  }
}

export interface ReadOptions {
  oidLength: number
  /** Null to only hash the files. */
  destination: Destination | null
  /** Also gives each file's SHA-256, to compare it with a snapshot before version 3. */
  withHash?: boolean
}

/** Returns a function that captures one file. Afterwards, the destination's writer has to be finished. */
export function contentReader(root: Root, { oidLength, destination, withHash }: ReadOptions) {
  const [locate, turn] = [pathsIn(root), takeTurns()]

  const hashesOf = async (file: FileToCapture) => {
    const hashes = [blobHash(file.disk.size, oidLength), ...(withHash || file.committed ? [createHash('sha256')] : [])]
    for await (const chunk of chunksOf(root, file)) for (const hash of hashes) hash.update(chunk)
    return hashes.map((each) => each.digest('hex'))
  }

  return async (file: FileToCapture): Promise<Content & { blob: string }> => {
    const { path, disk, committed } = file
    await destination?.writer.hasRoom
    for (let pause = turn(); pause; pause = turn()) await pause
    const kind = disk.kind === 'symlink' ? 'symlink' : 'file'
    const isSmall = disk.size <= MAX_READ_AT_ONCE
    const bytes =
      kind === 'symlink' ? readlinkSync(locate(path), 'buffer') : isSmall ? readWhole(locate(path), disk.size) : null
    const [blob = '', streamed] = bytes ? [blobId(bytes, oidLength)] : await hashesOf(file)
    const sha256 = () => streamed ?? createHash('sha256').update(bytes!).digest('hex')
    const content: Content & { blob: string } = { kind, mode: disk.mode, size: bytes?.length ?? disk.size, blob }
    if (withHash) content.hash = sha256()

    if (!destination || blob === committed) return content
    if (committed && bytes && isCrlfOf(bytes, committed)) return { ...content, crlfOf: committed }
    if (committed && (await isInLfs(destination, sha256(), content.size)))
      return { ...content, hash: sha256(), lfsPointer: committed }
    const { writer } = destination
    if (bytes) writer.add(blob, bytes)
    else {
      const isIncompressible = (await compressionOf(root, file)) > INCOMPRESSIBLE
      await writer.objects.addBlob(
        { oid: blob, size: disk.size, content: chunksOf(root, file, blob), isIncompressible },
        writer,
      )
    }
    return content
  }
}

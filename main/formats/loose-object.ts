// Git's loose objects: a header and the content, compressed with zlib, in a file that is named after their hash.
import { createHash, hash, type Hash } from 'node:crypto'
import { createReadStream, readFileSync } from 'node:fs'
import { readFile, stat } from 'node:fs/promises'
import { join } from 'node:path'
import { pipeline } from 'node:stream'
import { constants, createInflate, deflateSync, inflateSync } from 'node:zlib'

export const CHUNK_BYTES = 2 ** 20
/** A smaller file is inflated in one call. At zlib's best ratio it comes to 16 MB. */
const SMALL_BYTES = 16 * 1024
const SHA256_DIGITS = 64
/** For a small blob, making a hash object takes longer than copying it behind its header and hashing that in one call. */
const MAX_HASHED_AT_ONCE = 32 * 1024
const hashed = Buffer.alloc(MAX_HASHED_AT_ONCE + 32)

export const loosePath = (objectsFolder: string, oid: string): string =>
  join(objectsFolder, oid.slice(0, 2), oid.slice(2))

export const blobHeader = (size: number): Buffer => Buffer.from(`blob ${size}\0`)

const algorithmFor = (oidLength: number) => (oidLength === SHA256_DIGITS ? 'sha256' : 'sha1')
const hashFor = (oidLength: number) => createHash(algorithmFor(oidLength))

/** Updated with `size` bytes, it gives their id as a blob. `oidLength` is the number of digits of the repository's ids. */
export const blobHash = (size: number, oidLength: number): Hash => hashFor(oidLength).update(`blob ${size}\0`)

export function blobId(content: Uint8Array, oidLength = 40): string {
  if (content.length > MAX_HASHED_AT_ONCE) return blobHash(content.length, oidLength).update(content).digest('hex')
  const start = hashed.write(`blob ${content.length}\0`, 'latin1')
  hashed.set(content, start)
  return hash(algorithmFor(oidLength), hashed.subarray(0, start + content.length))
}

/** An object's id and its file, for a store that is soon deleted. It is not compressed, which is quickest. */
export function encodeLoose(type: string, content: Uint8Array, oidLength: number): { oid: string; file: Buffer } {
  const object = Buffer.concat([Buffer.from(`${type} ${content.length}\0`), content])
  return { oid: hash(algorithmFor(oidLength), object), file: deflateSync(object, { level: 0 }) }
}

async function* inflated(path: string): AsyncGenerator<Buffer, void> {
  if ((await stat(path)).size <= SMALL_BYTES) {
    yield inflateSync(await readFile(path))
    return
  }
  const source = createReadStream(path, { highWaterMark: CHUNK_BYTES })
  // An error destroys the last stream, and so reaches the caller's loop.
  yield* pipeline(source, createInflate({ chunkSize: CHUNK_BYTES }), () => undefined) as AsyncIterable<Buffer>
}

/** The object's content, without its header. */
export async function* readLoose(path: string): AsyncGenerator<Buffer, void> {
  let isInHeader = true
  for await (const chunk of inflated(path)) {
    const start: number = isInHeader ? chunk.indexOf(0) + 1 : 0
    isInHeader &&= start === 0
    if (!isInHeader) yield chunk.subarray(start)
  }
}

/** Like `readLoose`, in one call. Throws if the content is longer than `size`. */
export function readSmallLoose(path: string, size: number): Buffer {
  const maxOutputLength = blobHeader(size).length + size
  // With room to spare, zlib fills one buffer and need not join several.
  const object = inflateSync(readFileSync(path), {
    maxOutputLength,
    chunkSize: maxOutputLength + constants.Z_MIN_CHUNK,
  })
  return object.subarray(object.indexOf(0) + 1)
}

/** Whether the file is there, and holds the object that `oid` names. */
export async function holdsObject(path: string, oid: string): Promise<boolean> {
  const sum = hashFor(oid.length)
  try {
    for await (const chunk of inflated(path)) sum.update(chunk)
    return sum.digest('hex') === oid
  } catch {
    return false
  }
}

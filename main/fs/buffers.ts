import { asBytes, toText, type Bytes } from '../../shared/util/bytes'

/** The same memory, not a copy. A Buffer arrives from another process as a plain Uint8Array. */
export const asBuffer = (data: Uint8Array): Buffer => Buffer.from(data.buffer, data.byteOffset, data.byteLength)

export const bytesOf = (data: Uint8Array): Bytes => asBytes(asBuffer(data).toString('latin1'))

export const textOf = (data: Uint8Array): string => toText(bytesOf(data))

export const bufferOf = (bytes: string): Buffer => Buffer.from(bytes, 'latin1')

export const joinNul = (records: readonly string[]): Buffer => bufferOf(records.map((record) => `${record}\0`).join(''))

export const splitNul = (data: Uint8Array): Bytes[] => bytesOf(data).split('\0').slice(0, -1) as Bytes[]

export const viewOf = (bytes: Uint8Array): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.length)

const NOT_ASCII = /[^\0-\x7f]/

/** Converts the paths below a folder for Node's `fs`. An ASCII path stays a string, which is quicker than a Buffer. */
export function nativeIn(prefix: string): (path: string) => string | Buffer {
  const isAscii = !NOT_ASCII.test(prefix)
  return (path) => (isAscii && !NOT_ASCII.test(path) ? prefix + path : bufferOf(prefix + path))
}

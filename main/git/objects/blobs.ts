import { asBuffer } from '../../fs/buffers'
import { spoolIfLarge, type Spooled } from '../../fs/spool'
import type { Git } from '../git'

/** The stored bytes of these blobs, with one process. Read it with `splitBlobs`. */
export const readBlobBytes = (git: Git, oids: string[]): Promise<Buffer> =>
  git.output(['cat-file', '--batch=%(objectsize)'], { input: `${oids.join('\n')}\n` })

/** The same, for sending to the engine. */
export const readBlobs = async (git: Git, oids: string[]): Promise<Buffer | Spooled> =>
  spoolIfLarge(await readBlobBytes(git, oids))

/** Throws if a blob is missing. */
export function splitBlobs(data: Uint8Array, count: number): Buffer[] {
  const output = asBuffer(data)
  let at = 0
  return Array.from({ length: count }, () => {
    const start = output.indexOf('\n', at) + 1
    const header = output.toString('latin1', at, start - 1)
    if (!/^\d+$/.test(header)) throw new Error(`Git cannot read an object: ${header}.`)
    at = start + Number(header) + 1
    return output.subarray(start, at - 1)
  })
}

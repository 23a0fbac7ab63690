// Passes large output through a temporary file. Unlike a pipe, a file never makes Git wait for our busy thread, and
// another process can read it directly.
import { randomUUID } from 'node:crypto'
import { closeSync, openSync, write } from 'node:fs'
import { readFile, rm } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { promisify } from 'node:util'

const LARGE_BYTES = 2 ** 20

/** Output in a temporary file. `consumeSpooled` reads the file and removes it. */
export interface Spooled {
  spooledAt: string
}

export const isSpooled = (value: unknown): value is Spooled =>
  typeof value === 'object' && value !== null && 'spooledAt' in value

/** Has `fill` write a new temporary file. Null if the file cannot be created, or if `fill` returns false. */
export async function spool(fill: (file: number) => Promise<boolean>): Promise<Spooled | null> {
  const spooledAt = join(tmpdir(), `pathlight-${randomUUID()}`)
  let file: number
  try {
    file = openSync(spooledAt, 'wx', 0o600)
  } catch {
    return null
  }
  let isWritten = false
  try {
    isWritten = await fill(file)
    return isWritten ? { spooledAt } : null
  } finally {
    closeSync(file)
    if (!isWritten) await rm(spooledAt, { force: true })
  }
}

export async function spoolIfLarge(data: Buffer): Promise<Buffer | Spooled> {
  const fill = async (file: number) => (await promisify(write)(file, data)).bytesWritten === data.length
  return (data.length < LARGE_BYTES ? null : await spool(fill).catch(() => null)) ?? data
}

export const consumeSpooled = ({ spooledAt }: Spooled): Promise<Buffer> =>
  readFile(spooledAt).finally(() => rm(spooledAt, { force: true }))

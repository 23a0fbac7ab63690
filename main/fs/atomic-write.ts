import { randomUUID } from 'node:crypto'
import { open, realpath, rename, rm, stat } from 'node:fs/promises'

type Data = string | Uint8Array

/**
 * The file has its old content or all of the new, even after a kill or on a full disk. A symlink in its place is
 * replaced, not followed. (write-file-atomic follows it, and takes a short write on a full disk for a whole one.)
 */
export async function writeAtomically(path: string, data: Data, mode?: number): Promise<void> {
  const temporary = `${path}.${randomUUID().slice(0, 8)}.tmp`
  const file = await open(temporary, 'wx', mode)
  try {
    try {
      await file.writeFile(data)
      await file.sync()
    } finally {
      await file.close()
    }
    await rename(temporary, path)
  } catch (error) {
    await rm(temporary, { force: true })
    throw error
  }
}

/** For a place that the user chose: a symlink there is followed, and the file keeps its permissions. */
export async function saveAtomically(path: string, data: Data, mode?: number): Promise<void> {
  const [real, stats] = await Promise.all([realpath(path).catch(() => path), stat(path).catch(() => null)])
  await writeAtomically(real, data, mode ?? stats?.mode)
}

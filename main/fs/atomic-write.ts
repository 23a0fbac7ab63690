import { randomUUID } from 'node:crypto'
import { open, realpath, rename, rm, stat } from 'node:fs/promises'

type Data = string | Uint8Array

/**
 * Afterwards the file has either its old content or all of the new, even after a kill or on a full disk. A symlink at
 * `path` is replaced, not followed. (write-file-atomic is not used: it follows the link, and mistakes a partial write
 * on a full disk for a complete one.)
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

/** For a path that the user chose: a symlink there is followed, and the file keeps its permissions. */
export async function saveAtomically(path: string, data: Data, mode?: number): Promise<void> {
  const [real, stats] = await Promise.all([realpath(path).catch(() => path), stat(path).catch(() => null)])
  await writeAtomically(real, data, mode ?? stats?.mode)
}

import { randomUUID } from 'node:crypto'
import { open, realpath, rm, stat, type FileHandle } from 'node:fs/promises'
import { rename } from './rename'

type Data = string | Uint8Array

export interface WriteOptions {
  mode?: number
  /** Does not wait for the disk. The file is then safe from a kill, but not from a loss of power. */
  skipsSync?: boolean
}

/** Like `writeAtomically`, for content that `fill` writes piece by piece. */
export async function fillAtomically(
  path: string,
  fill: (file: FileHandle) => Promise<void>,
  { mode, skipsSync }: WriteOptions = {},
): Promise<void> {
  const temporary = `${path}.${randomUUID().slice(0, 8)}.tmp`
  const file = await open(temporary, 'wx', mode)
  try {
    try {
      await fill(file)
      if (!skipsSync) await file.sync()
    } finally {
      await file.close()
    }
    await rename(temporary, path)
  } catch (error) {
    await rm(temporary, { force: true })
    throw error
  }
}

/**
 * Afterwards the file has either its old content or all of the new, even after a kill or on a full disk. A symlink at
 * `path` is replaced, not followed. (write-file-atomic is not used: it follows the link, and mistakes a partial write
 * on a full disk for a complete one.)
 */
export const writeAtomically = (path: string, data: Data, options?: WriteOptions): Promise<void> =>
  fillAtomically(path, (file) => file.writeFile(data), options)

/** For a path that the user chose: a symlink there is followed, and the file keeps its permissions. */
export async function saveAtomically(path: string, data: Data, mode?: number): Promise<void> {
  const [real, stats] = await Promise.all([realpath(path).catch(() => path), stat(path).catch(() => null)])
  await writeAtomically(real, data, { mode: mode ?? stats?.mode })
}

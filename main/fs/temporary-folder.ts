import { mkdtemp, rm } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'

/** Gives `work` a new, empty folder, and removes it afterwards. */
export async function withTemporaryFolder<T>(work: (folder: string) => Promise<T>, parent = tmpdir()): Promise<T> {
  const folder = await mkdtemp(join(parent, 'pathlight-'))
  try {
    return await work(folder)
  } finally {
    // On Windows a process that is just ending, or a virus scanner, still holds files for a moment.
    await rm(folder, { recursive: true, force: true, maxRetries: 5 })
  }
}

// A Git that is killed leaves its lock files behind, and they block every later command.
import { lstat, readdir, rm } from 'node:fs/promises'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { stampOf } from '../fs/file-stamp'
import { findWritingGits } from '../fs/processes'
import type { Location } from '../git/discover'

const IS_LOCK = /\.lock$|^packed-refs\.new$/
/** Folders that are large, Pathlight's own, or another working tree's. Below `refs`, they are ordinary ref names. */
const SKIPPED = /^(objects|lfs|annex|rr-cache|hooks|pathlight|worktrees)$/
/** How long a lock must stay unchanged to count as stale. Other programs, such as editors, hold one for far less. */
const SETTLE_MS = 150

async function locksBelow(folder: string, isInRefs = false): Promise<string[]> {
  const entries = await readdir(folder, { withFileTypes: true }).catch(() => [])
  const found: string[] = []
  for (const entry of entries) {
    const path = join(folder, entry.name)
    if (entry.isFile() && IS_LOCK.test(entry.name)) found.push(path)
    if (entry.isDirectory() && (isInRefs || !SKIPPED.test(entry.name)))
      found.push(...(await locksBelow(path, isInRefs || entry.name === 'refs')))
  }
  return found
}

const statsOf = (path: string) => lstat(path, { bigint: true }).catch(() => null)

export const findWritingGitsIn = ({ root, gitDir, commonDir }: Location) => findWritingGits([root, gitDir, commonDir])

/** Removes the locks made since `sinceMs`, by the file system's clock, if it is certain that no Git holds them. */
export async function removeStaleLocks(location: Location, sinceMs: number): Promise<void> {
  const folders = new Set([location.gitDir, location.commonDir])
  const stamps = new Map<string, string>()
  for (const path of (await Promise.all([...folders].map((folder) => locksBelow(folder)))).flat()) {
    const stats = await statsOf(path)
    if (stats && stats.ctimeMs >= Math.floor(sinceMs)) stamps.set(path, stampOf(stats))
  }
  if (stamps.size === 0) return
  await sleep(SETTLE_MS)
  if ((await findWritingGitsIn(location))?.length !== 0) return
  for (const [path, stamp] of stamps) {
    const stats = await statsOf(path)
    if (stats && stampOf(stats) === stamp) await rm(path, { force: true })
  }
}

import { spawnSync } from 'node:child_process'
import { chmodSync, existsSync, mkdtempSync, rmSync, statfsSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'

const MEMORY_DISK = '/dev/shm'
const MIN_FREE_BYTES = 4 * 2 ** 30

/** The tests run hooks, and some systems mount the memory disk with `noexec`. */
function canRunScriptsIn(folder) {
  const script = join(folder, 'probe')
  writeFileSync(script, '#!/bin/sh\n', { mode: 0o755 })
  return spawnSync(script).status === 0
}

/** A temporary folder in memory, which is removed when this process exits. Null if the system has no usable one. */
export function folderInMemory() {
  if (!existsSync(MEMORY_DISK)) return null
  const { bavail, bsize } = statfsSync(MEMORY_DISK)
  if (bavail * bsize < MIN_FREE_BYTES) return null
  const folder = mkdtempSync(join(MEMORY_DISK, 'pathlight-'))
  process.once('exit', () => rmSync(folder, { recursive: true, force: true }))
  // The same mode as /tmp, for the tests that run a program as another user.
  chmodSync(folder, 0o1777)
  return canRunScriptsIn(folder) ? folder : null
}

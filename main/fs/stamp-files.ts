// Stamps that tell whether files have changed. Paths are bytes.
import { createHash } from 'node:crypto'
import { lstatSync, statSync, type BigIntStats } from 'node:fs'
import { setTimeout as delay } from 'node:timers/promises'
import { toBytes, type Bytes } from '../../shared/util/bytes'
import { TICK_MS, hasSettled, stampOf } from './file-stamp'
import { mapInTurns } from './in-turns'
import type { Root } from './inspect'
import { listFolder, native } from './sync'

function statWith(read: typeof statSync, path: string): BigIntStats | undefined {
  try {
    return read(native(path), { bigint: true, throwIfNoEntry: false })
  } catch {
    // What we cannot reach is out of Git's reach too.
    return undefined
  }
}

/** A folder and everything below it. */
export const pathsFrom = (folder: string): string[] => [
  folder,
  ...listFolder(folder).flatMap((entry) =>
    entry.isDirectory() ? pathsFrom(`${folder}/${entry.name}`) : `${folder}/${entry.name}`,
  ),
]

/** Changes when one of the paths is written, made or removed. Null if one has changed too recently to tell. */
export function stampOfFiles(paths: readonly string[]): string | null {
  const [now, hash] = [Date.now(), createHash('sha1')]
  for (const path of paths) {
    const stats = statWith(statSync, path)
    // The times of a device such as /dev/null say nothing about what it gives.
    if (!stats || stats.isCharacterDevice()) continue
    if (!hasSettled(stats, now)) return null
    hash.update(`${path} ${stampOf(stats)}\n`)
  }
  return hash.digest('hex')
}

/** Tries again after one tick of the clock, when a file that had only just changed can be stamped. */
export async function onceSettled<T>(stamp: () => T | null): Promise<T | null> {
  return stamp() ?? delay(TICK_MS + 1).then(stamp)
}

/** A stamp for each path of a working tree, or null if it keeps changing. All folders have the same one. */
export async function stampPaths({ folder }: Root, paths: readonly Bytes[]): Promise<(string | null)[]> {
  const root = toBytes(folder)
  const stamp = (path: Bytes) => {
    const stats = statWith(lstatSync, `${root}/${path}`)
    if (!stats || stats.isDirectory()) return stats ? 'folder' : 'missing'
    return hasSettled(stats, Date.now()) ? stampOf(stats) : null
  }
  const stamps = await mapInTurns(paths, stamp)
  if (!stamps.includes(null)) return stamps
  await delay(TICK_MS + 1)
  return stamps.map((known, at) => known ?? stamp(paths[at]!))
}

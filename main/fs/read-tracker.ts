import { readFileSync, readdirSync, readlinkSync, statSync, type BigIntStats } from 'node:fs'
import { dirname, isAbsolute } from 'node:path'
import { hasFineTimes, stampOf } from './file-stamp'
import { lstat, native, realPath } from './sync'

const MAX_LINKS = 40
const MAX_BYTES = 16 * 2 ** 20

/** A file changed within the last tick of the file system's clock could change again and keep its timestamps. */
const isRacy = (stats: BigIntStats) => Date.now() - Number(stats.ctimeMs) < (hasFineTimes(stats) ? 20 : 2000)

function statOf(path: string): BigIntStats | null {
  try {
    return statSync(native(path), { bigint: true, throwIfNoEntry: false }) ?? null
  } catch {
    // A file that we cannot access is out of Git's reach too.
    return null
  }
}

/** Joins without resolving `..`, since after a symlink that would give another folder than the one Git reaches. */
export const pathFrom = (folder: string, path: string): string => (isAbsolute(path) ? path : `${folder}/${path}`)

/** Whether the path leads through /proc or /dev/fd, where it could name one file for us and another for Git. */
export function dependsOnProcess(path: string): boolean {
  if (process.platform === 'win32' || (realPath(path) === path && statOf(path) && !/^\/(proc|dev)\//.test(path)))
    return false
  const parts = path.split('/')
  let [reached, links] = ['', 0]
  for (let part; (part = parts.shift()) !== undefined && links < MAX_LINKS;) {
    if (part === '' || part === '.') continue
    const next = part === '..' ? dirname(reached || '/').replace(/^\/$/, '') : `${reached}/${part}`
    if (/^\/(proc|dev\/fd)$/.test(next)) return true
    if (!lstat(next)?.isSymbolicLink()) reached = next
    else {
      const target = readlinkSync(native(next), 'latin1')
      parts.unshift(...target.split('/'))
      if (isAbsolute(target)) reached = ''
      links++
    }
  }
  return false
}

/** Reads files and remembers their stamps, so that `isCurrent` can tell whether any has changed. Paths are bytes. */
export class ReadTracker {
  private readonly stamps = new Map<string, string | null>()
  private isSettled = true

  stat(path: string): BigIntStats | null {
    const stats = statOf(path)
    this.stamps.set(path, stats && stampOf(stats))
    if (stats && isRacy(stats)) this.isSettled = false
    return stats
  }

  /** Null if the file is missing. Throws for a pipe or a device, since reading one might never end. */
  read(path: string): string | null {
    const stats = this.stat(path)
    if (!stats || stats.isDirectory() || realPath(path) === '/dev/null') return null
    if (!stats.isFile() || stats.size > MAX_BYTES) throw new Error('it is too large, or not a plain file')
    return readFileSync(native(path), 'latin1')
  }

  list(folder: string): string[] {
    return this.stat(folder)?.isDirectory() ? readdirSync(native(folder), 'latin1') : []
  }

  isCurrent(): boolean {
    if (!this.isSettled) return false
    for (const [path, stamp] of this.stamps) {
      const stats = statOf(path)
      if ((stats && stampOf(stats)) !== stamp) return false
    }
    return true
  }
}

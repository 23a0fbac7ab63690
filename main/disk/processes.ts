// What the system can tell of other processes. Only Linux has it in files; elsewhere the answers are more cautious.
import { existsSync, readFileSync } from 'node:fs'
import { readFile, readdir, readlink } from 'node:fs/promises'
import { verbWords } from '../../shared/failures'
import { mapLimited } from '../concurrency'
import { isInside } from '../desktop/is-inside'

const HAS_PROC = existsSync('/proc/self/stat')

/** These can run for hours, in a pager or for an editor, and hold no lock. */
const ONLY_READS =
  /^(log|show|diff\S*|blame|grep|shortlog|cat-file|check-\w+|ls-\w+|rev-\w+|for-each-ref|status|help|gui|\S*daemon)( |$)/

function statusOf(pid: number) {
  try {
    const line = readFileSync(`/proc/${pid}/stat`, 'latin1')
    const fields = line.slice(line.lastIndexOf(')') + 2).split(' ')
    return { hasEnded: fields[0] === 'Z', parent: Number(fields[1]), startedAt: fields[19]! }
  } catch {
    return null
  }
}

/** Tells this process from a later one that gets its number. */
export const OWN_START = statusOf(process.pid)?.startedAt ?? ''

export function isAlive(pid: number, startedAt: string): boolean {
  const status = statusOf(pid)
  if (status) return !status.hasEnded && (startedAt === '' || startedAt === status.startedAt)
  try {
    return process.kill(pid, 0)
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM'
  }
}

function ancestors(): Set<number> {
  const found = new Set([process.ppid])
  for (const pid of found) found.add(statusOf(pid)?.parent ?? 0)
  return found
}

async function isGitAtWork(pid: number, folders: readonly string[]): Promise<boolean> {
  if ((await readFile(`/proc/${pid}/comm`, 'latin1')) !== 'git\n') return false
  const place = await readlink(`/proc/${pid}/cwd`)
  if (!folders.some((folder) => isInside(folder, place))) return false
  const words = (await readFile(`/proc/${pid}/cmdline`, 'latin1')).split('\0')
  return words.length > 1 && !ONLY_READS.test(verbWords(words))
}

/** The Git processes that may be changing something in these folders. Null where that cannot be told. */
export async function gitsAtWork(folders: readonly string[]): Promise<number[] | null> {
  if (!HAS_PROC) return null
  // One that started us, as for an alias, is only waiting.
  const waiting = ancestors()
  const pids = (await readdir('/proc')).map(Number).filter((pid) => pid > 0 && !waiting.has(pid))
  const working = await mapLimited(pids, (pid) => isGitAtWork(pid, folders).catch(() => false))
  return pids.filter((_, at) => working[at])
}

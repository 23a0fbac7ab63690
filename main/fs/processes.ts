// Information about other processes, from Linux's /proc. On other systems the functions return null for "unknown".
import { existsSync, readFileSync, readdirSync, statSync, type Stats } from 'node:fs'
import { readFile, readdir, readlink } from 'node:fs/promises'
import { verbWords } from '../../shared/features/explain/failures'
import { mapLimited } from '../../shared/util/concurrency'
import { errorCode } from './errno'
import { isInside } from './is-inside'

export const HAS_PROC = existsSync('/proc/self/stat')

/** Commands that only read. They can run for hours, in a pager or for an editor, and hold no lock. */
const ONLY_READS =
  /^(log|show|diff\S*|blame|grep|shortlog|cat-file|check-\w+|ls-\w+|rev-\w+|for-each-ref|status|help|gui|\S*daemon)( |$)/

export interface RunningProcess {
  pid: number
  parent: number
  group: number
  session?: number
}

/** Null if it has ended, even if its parent has yet to learn that. */
export function processOf(pid: number): RunningProcess | null {
  try {
    const line = readFileSync(`/proc/${pid}/stat`, 'latin1')
    const [state, parent, group, session] = line.slice(line.lastIndexOf(')') + 2).split(' ')
    return state === 'Z' ? null : { pid, parent: Number(parent), group: Number(group), session: Number(session) }
  } catch {
    return null
  }
}

/** Whether the process has this file open. Null if that is unknown, as for another user's process. */
export function hasOpen(pid: number, file: Stats): boolean | null {
  const isIt = (other?: Stats) => other?.ino === file.ino && other.dev === file.dev
  try {
    return readdirSync(`/proc/${pid}/fd`).some((fd) =>
      isIt(statSync(`/proc/${pid}/fd/${fd}`, { throwIfNoEntry: false })),
    )
  } catch {
    return null
  }
}

export function isAlive(pid: number): boolean {
  try {
    return process.kill(pid, 0)
  } catch (error) {
    return errorCode(error) === 'EPERM'
  }
}

function ancestors(): Set<number> {
  const found = new Set([process.ppid])
  for (const pid of found) found.add(processOf(pid)?.parent ?? 0)
  return found
}

async function isWritingGit(pid: number, folders: readonly string[]): Promise<boolean> {
  if ((await readFile(`/proc/${pid}/comm`, 'latin1')) !== 'git\n') return false
  const place = await readlink(`/proc/${pid}/cwd`)
  if (!folders.some((folder) => isInside(folder, place))) return false
  const words = (await readFile(`/proc/${pid}/cmdline`, 'latin1')).split('\0')
  return words.length > 1 && !ONLY_READS.test(verbWords(words))
}

/** The ids of the Git processes that may be changing something in these folders. Null if that is unknown. */
export async function findWritingGits(folders: readonly string[]): Promise<number[] | null> {
  if (!HAS_PROC) return null
  // A Git that started this process, as for an alias, is only waiting for it to end.
  const waiting = ancestors()
  const pids = (await readdir('/proc')).map(Number).filter((pid) => pid > 0 && !waiting.has(pid))
  const working = await mapLimited(pids, (pid) => isWritingGit(pid, folders).catch(() => false))
  return pids.filter((_, at) => working[at])
}

import { lstatSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { uptime } from 'node:os'
import { setTimeout as sleep } from 'node:timers/promises'
import { ProblemError } from '../../shared/problem'
import { nullIfMissing } from '../disk/inspect'
import { OWN_START, isAlive } from '../disk/processes'

export const PATIENCE_MS = 10_000
export const POLL_MS = 50
/** A lock is empty only while it is being written. */
const EMPTY_MS = 2000

export interface Waiting {
  patienceMs?: number
  signal?: AbortSignal
}

export class Stopped extends ProblemError {
  constructor() {
    super('Stopped before anything ran.')
  }
}

function tryToTake(path: string): boolean {
  try {
    writeFileSync(path, `${process.pid} ${OWN_START}`, { flag: 'wx' })
    return true
  } catch (error) {
    const { code, syscall } = error as NodeJS.ErrnoException
    if (syscall === 'write') rmSync(path, { force: true })
    if (code === 'EEXIST') return false
    throw error
  }
}

/** Null if there is no lock. */
function holderOf(path: string): { pid: string; isDead: boolean } | null {
  try {
    const stats = lstatSync(path)
    const [pid = '', startedAt = ''] = stats.isFile() ? readFileSync(path, 'utf8').trim().split(' ') : []
    const age = Date.now() - stats.mtimeMs
    if (!(Number(pid) > 0)) return { pid, isDead: !stats.isFile() || Math.abs(age) > EMPTY_MS }
    // Without its start, a process is taken for the holder unless the machine has restarted since.
    return { pid, isDead: !isAlive(Number(pid), startedAt) || (startedAt === '' && age > uptime() * 1000) }
  } catch (error) {
    return nullIfMissing(error as NodeJS.ErrnoException)
  }
}

/** Under a second lock: of two that find the holder dead, the slower would remove the lock of the quicker. */
function removeIfDead(path: string): void {
  const guard = `${path}-takeover`
  if (!holderOf(path)?.isDead) return
  if (holderOf(guard)?.isDead) rmSync(guard, { force: true })
  if (!tryToTake(guard)) return
  try {
    if (holderOf(path)?.isDead) rmSync(path, { force: true })
  } finally {
    rmSync(guard, { force: true })
  }
}

/** Keeps the window and the command line from running on one journal at once. A dead holder's lock is taken over. */
export async function withLock<T>(path: string, work: () => Promise<T>, waiting: Waiting = {}): Promise<T> {
  for (const deadline = Date.now() + (waiting.patienceMs ?? PATIENCE_MS); !tryToTake(path); await sleep(POLL_MS)) {
    removeIfDead(path)
    if (tryToTake(path)) break
    if (waiting.signal?.aborted) throw new Stopped()
    const holder = Date.now() >= deadline && holderOf(path)
    if (holder) {
      const nextStep = `Wait for it to end. If that process is not Pathlight, delete ${path}`
      throw new ProblemError(`Another Pathlight (process ${holder.pid}) is changing this repository.`, nextStep)
    }
  }
  try {
    return await work()
  } finally {
    rmSync(path, { force: true })
  }
}

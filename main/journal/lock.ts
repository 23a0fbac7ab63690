import { closeSync, lstatSync, openSync, readFileSync, rmSync, writeSync } from 'node:fs'
import { uptime } from 'node:os'
import { setTimeout as sleep } from 'node:timers/promises'
import { ProblemError } from '../../shared/util/problem'
import { errorCode } from '../fs/errno'
import { nullIfMissing } from '../fs/inspect'
import { hasOpen, isAlive } from '../fs/processes'

export const WAIT_TIMEOUT_MS = 10_000
export const POLL_MS = 50
/** A lock file is empty only while it is being written, so one that has been empty this long is stale. */
const EMPTY_MS = 2000

export interface WaitOptions {
  timeoutMs?: number
  signal?: AbortSignal
}

export class LockedError extends ProblemError {}

export class StoppedError extends ProblemError {
  constructor() {
    super('Stopped before anything ran.')
  }
}

/**
 * Returns a function that releases the lock, or null if it is held. The file stays open meanwhile, which distinguishes
 * the holder from a later process with the same id.
 */
function tryToTake(path: string): (() => void) | null {
  let file: number | undefined
  const release = () => {
    try {
      rmSync(path, { force: true })
    } finally {
      closeSync(file!)
    }
  }
  try {
    file = openSync(path, 'wx')
    writeSync(file, String(process.pid))
    return release
  } catch (error) {
    if (file !== undefined) release()
    if (errorCode(error) === 'EEXIST') return null
    throw error
  }
}

/** Null if there is no lock, or if another process took it while this was reading. */
function holderOf(path: string): { pid: number; isDead: boolean } | null {
  try {
    const stats = lstatSync(path)
    const pid = stats.isFile() ? Number(readFileSync(path, 'utf8')) : 0
    const age = Date.now() - stats.mtimeMs
    const isHeld =
      pid > 0
        ? (hasOpen(pid, stats) ?? (isAlive(pid) && age < uptime() * 1000))
        : stats.isFile() && Math.abs(age) < EMPTY_MS
    const now = lstatSync(path)
    return now.ino === stats.ino && now.ctimeMs === stats.ctimeMs ? { pid, isDead: !isHeld } : null
  } catch (error) {
    return nullIfMissing(error)
  }
}

/**
 * Takes over a dead holder's lock, under a second lock. Otherwise, of two processes that find the holder dead, the
 * slower would remove the lock that the quicker has just taken.
 */
function takeOver(path: string): (() => void) | null {
  const guard = `${path}-takeover`
  if (!holderOf(path)?.isDead) return null
  if (holderOf(guard)?.isDead) rmSync(guard, { force: true })
  const release = tryToTake(guard)
  try {
    if (release && holderOf(path)?.isDead) rmSync(path, { force: true })
    return tryToTake(path)
  } finally {
    release?.()
  }
}

async function take(path: string, { timeoutMs = WAIT_TIMEOUT_MS, signal }: WaitOptions): Promise<() => void> {
  for (const deadline = Date.now() + timeoutMs; ; await sleep(POLL_MS)) {
    const release = tryToTake(path) ?? takeOver(path)
    if (release) return release
    if (signal?.aborted) throw new StoppedError()
    const holder = Date.now() >= deadline && holderOf(path)
    if (holder) {
      const nextStep = `Wait for it to end. If that process is not Pathlight, delete ${path}`
      throw new LockedError(`Another Pathlight (process ${holder.pid}) is changing this repository.`, nextStep)
    }
  }
}

/** Keeps the window and the command line from running on one journal at once. A dead holder's lock is taken over. */
export async function withLock<T>(path: string, work: () => Promise<T>, options: WaitOptions = {}): Promise<T> {
  const release = await take(path, options)
  try {
    return await work()
  } finally {
    release()
  }
}

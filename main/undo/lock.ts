import { readFile, rm, stat, writeFile } from 'node:fs/promises'
import { setTimeout as sleep } from 'node:timers/promises'
import { ProblemError } from '../../shared/problem'
import { nullIfMissing } from '../disk/inspect'

const PATIENCE_MS = 10_000
const POLL_MS = 50

function isAlive(pid: number): boolean {
  try {
    return process.kill(pid, 0)
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM'
  }
}

/** Null once the lock is free to take. */
async function holderOf(path: string): Promise<string | null> {
  const [pid, stats] = await Promise.all([readFile(path, 'utf8').catch(nullIfMissing), stat(path).catch(nullIfMissing)])
  if (pid === null || stats === null) return null
  // An empty lock is being written, unless it is old.
  if (Number(pid) > 0 ? isAlive(Number(pid)) : Date.now() - stats.mtimeMs < PATIENCE_MS / 2) return pid
  await rm(path, { force: true })
  return null
}

/** Keeps the window and the command line from running on one journal at once. A dead holder's lock is taken over. */
export async function withLock<T>(path: string, work: () => Promise<T>): Promise<T> {
  for (const deadline = Date.now() + PATIENCE_MS; ;) {
    try {
      await writeFile(path, String(process.pid), { flag: 'wx' })
      break
    } catch (error) {
      const { code, syscall } = error as NodeJS.ErrnoException
      if (syscall === 'write') await rm(path, { force: true })
      if (code !== 'EEXIST') throw error
    }
    const holder = await holderOf(path)
    if (holder === null) continue
    if (Date.now() > deadline) {
      const nextStep = `Wait for it to end. If that process is not Pathlight, delete ${path}`
      throw new ProblemError(`Another Pathlight (process ${holder}) is changing this repository.`, nextStep)
    }
    await sleep(POLL_MS)
  }
  try {
    return await work()
  } finally {
    await rm(path, { force: true })
  }
}

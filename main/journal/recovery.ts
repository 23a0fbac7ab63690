// What a run, an undo or a redo leaves behind when it is killed, and how that is cleared up.
import { setTimeout as sleep } from 'node:timers/promises'
import { ProblemError } from '../../shared/util/problem'
import { diskProblemIn } from '../fs/faults'
import type { JournalContext } from './context'
import type { JournalRecord } from './journal'
import { WAIT_TIMEOUT_MS, POLL_MS, StoppedError, type WaitOptions } from './lock'
import { findWritingGitsIn, removeStaleLocks } from './stale-locks'

/** Taking the lock wakes the watcher, whose refresh would otherwise try again, and so on while the disk is full. */
const RETRY_MS = 10_000
const diskFailedAt = new WeakMap<JournalContext, number>()

export const isUnderWay = ({ underWay }: JournalRecord): boolean => underWay === true

/** Git outlives whoever started it, and an undo must not race with it. */
async function waitForGit({ location }: JournalContext, { timeoutMs = WAIT_TIMEOUT_MS, signal }: WaitOptions = {}) {
  for (const deadline = Date.now() + timeoutMs; ; await sleep(POLL_MS)) {
    const [pid] = (await findWritingGitsIn(location)) ?? []
    if (pid === undefined) return
    if (signal?.aborted) throw new StoppedError()
    if (Date.now() >= deadline) {
      const message = `An action was interrupted, and Git (process ${pid}) is still at work in this repository.`
      throw new ProblemError(message, 'Wait for it to end, or end that process.')
    }
  }
}

/** A Git that was killed leaves its locks, and what it started may still be at work. The entry is still under way. */
export async function unlockAfterKill(repository: JournalContext, id: number): Promise<void> {
  await waitForGit(repository).catch(() => undefined)
  await removeStaleLocks(repository.location, await repository.journal.writtenAt(id))
}

export async function cleanUp(repository: JournalContext, record: JournalRecord): Promise<void> {
  const snapshots = repository.snapshotsOf(record.id)
  for (const number of record.undo === 'available' ? [record.target, record.opposite ?? []].flat() : []) {
    // A snapshot that cannot be used says so when it is undone.
    await snapshots.cleanUp(number).catch(() => undefined)
  }
}

/** The journal's entries, for whoever holds its lock. One that is still under way then was interrupted. */
export async function recover(repository: JournalContext, options?: WaitOptions): Promise<JournalRecord[]> {
  const { journal, engine } = repository
  const records = await journal.list()
  if (!records.some(isUnderWay)) return records
  await waitForGit(repository, options)
  for (const record of records.filter(isUnderWay)) {
    await removeStaleLocks(repository.location, await journal.writtenAt(record.id))
    await cleanUp(repository, record)
    await journal.write({ ...record, underWay: undefined })
  }
  await engine.refresh()
  return journal.list()
}

/** The same for anyone else. It waits only as long as it is told to. */
export async function listRecovered(repository: JournalContext, options?: WaitOptions): Promise<JournalRecord[]> {
  const records = await repository.journal.list()
  if (!records.some(isUnderWay)) return records
  // If it is the disk that is in the way, and no process, they are over all the same.
  const asEnded = records.map((record) => ({ ...record, underWay: undefined }))
  if (Date.now() - (diskFailedAt.get(repository) ?? 0) < RETRY_MS) return asEnded
  if (options?.timeoutMs === 0 && (await findWritingGitsIn(repository.location))?.length) return records
  return repository.journal
    .exclusively(() => recover(repository, options), options)
    .catch((error: unknown) => {
      if (!diskProblemIn(error)) return records
      diskFailedAt.set(repository, Date.now())
      return asEnded
    })
}

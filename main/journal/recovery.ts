// Cleans up after a run, an undo or a redo that was killed.
import { setTimeout as sleep } from 'node:timers/promises'
import { ProblemError, toProblem } from '../../shared/util/problem'
import { diskProblemIn } from '../fs/faults'
import type { JournalContext } from './context'
import { BEFORE, type JournalRecord } from './journal'
import { WAIT_TIMEOUT_MS, POLL_MS, StoppedError, type WaitOptions } from './lock'
import { dropBaseline, loadBaseline } from './no-preview/baseline'
import { observeRun } from './no-preview/observe'
import { findWritingGitsIn, removeStaleLocks } from './stale-locks'

/**
 * How long to wait after a disk error. Taking the lock wakes the watcher, whose refresh would otherwise retry in an
 * endless loop while the disk is full.
 */
const RETRY_MS = 10_000
const diskFailedAt = new WeakMap<JournalContext, number>()

export const isUnderWay = ({ underWay }: JournalRecord): boolean => underWay === true

/** Git keeps running when the Pathlight that started it is killed, and an undo must not race with it. */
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

/**
 * Removes the locks of a killed Git, once the processes that it started have ended. Call this while the entry is still
 * under way.
 */
export async function unlockAfterKill(repository: JournalContext, id: number): Promise<void> {
  await waitForGit(repository).catch(() => undefined)
  await removeStaleLocks(repository.location, await repository.journal.writtenAt(id))
}

export async function cleanUp(repository: JournalContext, record: JournalRecord): Promise<void> {
  const snapshots = repository.snapshotsOf(record.id)
  for (const number of record.undo === 'available' ? [record.target, record.opposite ?? []].flat() : []) {
    // If the snapshot is damaged, the user is told when they try to undo it.
    await snapshots.cleanUp(number).catch(() => undefined)
  }
}

/** Works out the undo of a run that had no preview, and returns what that adds to its entry. Null for any other. */
async function completeWithoutPreview(repository: JournalContext, { id, halfway }: JournalRecord) {
  const baseline = halfway ? null : await loadBaseline(repository, id)
  if (!baseline) return null
  await repository.engine.refresh()
  try {
    const { before, summary } = await observeRun(repository, id, baseline)
    await repository.snapshotsOf(id).save(BEFORE, before)
    return { ...summary, undo: before.length > 0 ? 'available' : 'none' } as const
  } catch (error) {
    // A disk's fault can be mended. Anything else would stop every later action.
    if (diskProblemIn(error)) throw error
    const note = `This cannot be undone. ${toProblem(error).message} The timeline has the point just before it.`
    return { undo: 'none' as const, notes: [note] }
  }
}

/**
 * Recovers interrupted entries, and returns all entries. The caller must hold the journal's lock, so any entry that is
 * still under way was interrupted.
 */
export async function recover(repository: JournalContext, options?: WaitOptions): Promise<JournalRecord[]> {
  const { journal, engine } = repository
  const records = await journal.list()
  if (!records.some(isUnderWay)) return records
  await waitForGit(repository, options)
  for (const record of records.filter(isUnderWay)) {
    await removeStaleLocks(repository.location, await journal.writtenAt(record.id))
    const completed = await completeWithoutPreview(repository, record)
    if (!completed) await cleanUp(repository, record)
    await journal.write({ ...record, ...completed, underWay: undefined })
    if (completed) await dropBaseline(repository, record.id)
  }
  await engine.refresh()
  return journal.list()
}

/** Like `recover`, for a caller that does not hold the lock. It waits only as long as `options` allow. */
export async function listRecovered(repository: JournalContext, options?: WaitOptions): Promise<JournalRecord[]> {
  const records = await repository.journal.list()
  if (!records.some(isUnderWay)) return records
  // If recovery fails because of the disk, no process is running these entries, so they are reported as ended.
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

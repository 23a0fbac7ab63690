// Adds points outside a run: automatic ones, those that the user asks for, and those around an undo or a redo.
import { lstat } from 'node:fs/promises'
import { join } from 'node:path'
import type { Point } from '../../../shared/model/timeline'
import { throwExplained } from '../../fs/faults'
import { nullIfMissing } from '../../fs/inspect'
import type { CopyLimits } from '../checkpoint/capture'
import type { Checkpoint } from '../checkpoint/checkpoint'
import { cleanUpIfDue } from '../clean-up'
import type { JournalContext } from '../context'
import { LockedError } from '../lock'
import { copyLimits, type Thoroughness } from './limits'
import type { Label } from './timeline'

/** An automatic point releases the journal's lock after this long, so that another process's action need not wait. */
const MAX_LOCKED_MS = 1000
const MIN_FILES = 100
/** An older lock on the index is that of a commit whose editor is open, or of a Git that crashed. */
const MAX_LOCK_AGE_MS = 5000

export type Recorded = 'recorded' | 'unchanged' | 'unfinished' | 'busy'

/** Makes a checkpoint of the engine's state. The caller holds the journal's lock. */
export async function captureNow(repository: JournalContext, thoroughness: Thoroughness, limits?: Partial<CopyLimits>) {
  const { engine, journal, timeline, settings } = repository
  const [facts, { retention }] = await Promise.all([engine.checkpointFacts(), settings.read()])
  return timeline.capture(facts, { ...(await copyLimits(journal.store, retention, thoroughness)), ...limits })
}

/**
 * The points lack the untracked files that the status hides, but a run without a preview may change those too. Returns
 * `usual` if none are hidden.
 */
export async function withHiddenFiles(repository: JournalContext, usual: Checkpoint): Promise<Checkpoint> {
  const { engine, journal, timeline, settings } = repository
  const [facts, { retention }] = await Promise.all([engine.checkpointFactsWithHidden(), settings.read()])
  if (!facts) return usual
  return timeline.captureAside(facts, await copyLimits(journal.store, retention, 'everything'), usual)
}

async function isGitAtWork({ location }: JournalContext): Promise<boolean> {
  const lock = await lstat(join(location.gitDir, 'index.lock')).catch(nullIfMissing)
  return lock !== null && Math.abs(Date.now() - lock.mtimeMs) < MAX_LOCK_AGE_MS
}

/** `isWaitedFor`: other work in this process wants its turn. */
export async function recordAutomatic(repository: JournalContext, isWaitedFor: () => boolean): Promise<Recorded> {
  const { engine, journal, timeline, settings } = repository
  const record = async (): Promise<Recorded> => {
    if (await isGitAtWork(repository)) return 'busy'
    await engine.catchUp(await timeline.hasNewPoint())
    let deadline: number | undefined
    // The first files are always copied, so that a point is made even while other work never ends.
    const shouldStop = (files: number) =>
      Date.now() > (deadline ??= Date.now() + MAX_LOCKED_MS) || (files >= MIN_FILES && isWaitedFor())
    const { checkpoint, isFinished } = await captureNow(repository, 'usual', { shouldStop })
    if (!isFinished) return 'unfinished'
    if (!(await timeline.addOutside(checkpoint))) return 'unchanged'
    await cleanUpIfDue(journal, (await settings.read()).retention)
    return 'recorded'
  }
  return journal
    .exclusively(record, { timeoutMs: 0 })
    .catch((error: unknown) => (error instanceof LockedError ? 'busy' : throwExplained(error)))
}

export function recordAskedFor(repository: JournalContext): Promise<Point> {
  const { engine, journal, timeline, settings } = repository
  const record = async () => {
    await engine.refresh()
    const { checkpoint } = await captureNow(repository, 'everything')
    const point = (await timeline.addOutside(checkpoint, { isAskedFor: true }))!
    await cleanUpIfDue(journal, (await settings.read()).retention)
    return point
  }
  return journal.exclusively(record).catch(throwExplained)
}

/**
 * Adds a point before a step if something has changed, or with `label` the one after it. A failure is ignored: the step
 * has its own snapshot, and must work on a full disk too.
 */
export async function recordAround(repository: JournalContext, label?: Label): Promise<void> {
  const { journal, timeline, settings } = repository
  try {
    const { checkpoint } = await captureNow(repository, 'quick')
    await (label ? timeline.addStep(checkpoint, label) : timeline.addOutside(checkpoint))
    if (label) await cleanUpIfDue(journal, (await settings.read()).retention)
  } catch {
    timeline.forget()
  }
}

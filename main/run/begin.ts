// Before the commands: saves all that they could destroy, so that even a run that is killed can be undone.
import { abridge } from '../../shared/command/command'
import type { Problem } from '../../shared/util/problem'
import { formatSize, listOf } from '../../shared/util/wording'
import { explainDiskError } from '../fs/faults'
import type { Checkpoint } from '../journal/checkpoint/checkpoint'
import { limitOf, planCleanUp, storeSize } from '../journal/clean-up'
import type { Item } from '../journal/items'
import { BEFORE, AFTER, type JournalRecord, type Position } from '../journal/journal'
import { saveBaseline } from '../journal/no-preview/baseline'
import { readPosition } from '../journal/risks'
import { holdIndex } from '../journal/snapshot/line-ends'
import { OverLimitError } from '../journal/store/limit'
import { captureNow, withHiddenFiles } from '../journal/timeline/record'
import { keysToRecover } from '../journal/timeline/recover'
import type { PreparedPlan, RunContext } from './context'

const MAX_LINES_KEPT = 200
const THOROUGHNESS = { 'own-paths': 'quick', 'any-path': 'usual', hooks: 'everything' } as const

export interface BeginOptions {
  signal?: AbortSignal
  /** The user has agreed to run even though the run cannot be undone. */
  withoutSnapshot?: boolean
  /** The user has agreed that older undo history is dropped, if the snapshot needs its room. */
  dropsHistory?: boolean
  /** Called before that happens. */
  onDropping?: (problem: Problem) => void
}

/** What was recorded before the commands ran. */
export interface Begun {
  /** Snapshot 1 as the plan predicted it. */
  planned: Item[]
  /** Null for a run that cannot be undone. */
  checkpoint: Checkpoint | null
  position: Position
}

export class SnapshotError extends Error {}

export class NeedsRoomError extends Error {
  constructor(readonly problem: Problem) {
    super(problem.message)
  }
}

export function newRecord(id: number, plan: PreparedPlan, isUndoable: boolean): JournalRecord {
  const { title, files } = plan
  const undo = isUndoable ? 'available' : 'none'
  const snapshots = { target: BEFORE, expected: null, last: AFTER, bytes: 0 }
  const time = new Date().toISOString()
  return {
    id,
    time,
    title,
    files,
    ...abridge(plan.commands, MAX_LINES_KEPT),
    output: '',
    outcome: 'unfinished',
    surprises: [],
    undo,
    ...snapshots,
  }
}

async function makeRoom({ journal, settings }: RunContext, records: JournalRecord[], options: BeginOptions) {
  const { retention } = await settings.read()
  if ((await storeSize(journal, records)) <= limitOf(retention)) return
  const { expiring, apply } = await planCleanUp(journal, records, retention, records.at(-1)!.id)
  if (expiring.length > 0) {
    const names = listOf(expiring.map(({ title, time }) => `${title} (${new Date(time).toLocaleString()})`))
    const problem = {
      message: `To stay within ${formatSize(limitOf(retention))}, older undo history has to go. These could then no longer be undone: ${names}.`,
      nextStep: "A higher limit in the repository's settings keeps more.",
    }
    if (!options.dropsHistory) throw new NeedsRoomError(problem)
    options.onDropping?.(problem)
  }
  await apply()
}

/** Takes the snapshot and the checkpoint, and writes the entry. If that fails, it leaves no entry. */
export async function begin(
  repository: RunContext,
  plan: PreparedPlan,
  earlier: JournalRecord[],
  options: BeginOptions,
) {
  const { journal, timeline, settings } = repository
  const [{ retention }, position, id] = await Promise.all([
    settings.read(),
    readPosition(repository),
    journal.reserve(),
  ])
  const [snapshots, maxBytes] = [repository.snapshotsOf(id), limitOf(retention)]
  const isUnknown = plan.certainty === 'unknown'
  let takeBackCopies: (() => Promise<void>) | null = journal.store.objects.mark()
  try {
    const begun: Begun = { planned: [], checkpoint: null, position }
    if (!options.withoutSnapshot) {
      const keys = plan.recovery ? keysToRecover(plan.recovery) : await snapshots.keysFor(plan.touched)
      if (keys.length > 0) begun.planned = await snapshots.take(BEFORE, keys, maxBytes)
      await snapshots.keepCommitsAhead(
        BEFORE,
        plan.abandoning,
        maxBytes - journal.store.objects.addedBytes - snapshots.dataBytes,
      )
      begun.checkpoint = (await captureNow(repository, isUnknown ? 'everything' : THOROUGHNESS[plan.reach])).checkpoint
      // From here on a point may need the copies. If the run is given up, the next clean-up removes the rest.
      takeBackCopies = null
      await timeline.addOutside(begun.checkpoint)
      if (isUnknown || plan.reach === 'hooks')
        await journal.store.releaseHeld().then(() => holdIndex(repository.git, journal.store))
      if (isUnknown) await saveBaseline(repository, id, await withHiddenFiles(repository, begun.checkpoint), maxBytes)
    }
    options.signal?.throwIfAborted()
    const isUndoable = begun.planned.length > 0 || (isUnknown && begun.checkpoint !== null)
    const written = await journal.write({ ...newRecord(id, plan, isUndoable), underWay: true })
    if (begun.checkpoint) await makeRoom(repository, [...earlier, written], options)
    return { begun, record: { ...written, underWay: undefined } }
  } catch (error) {
    await journal.remove(id)
    await takeBackCopies?.()
    await journal.store.releaseHeld()
    timeline.forget()
    if (error instanceof NeedsRoomError) throw error
    const limit = error instanceof OverLimitError ? ` Undo may keep ${formatSize(maxBytes)}.` : ''
    throw new SnapshotError(explainDiskError(error).message + limit)
  }
}

import { join } from 'node:path'
import { abridge } from '../../shared/command/command'
import type { Action } from '../../shared/model/action'
import type { RunResult, Surprise } from '../../shared/model/journal'
import type { Change } from '../../shared/model/plan'
import { toText } from '../../shared/util/bytes'
import { ProblemError } from '../../shared/util/problem'
import { explainDiskError, isDiskFull, throwExplained } from '../fs/faults'
import { changesBetween } from '../journal/effects'
import { byId, idOf, ofKind, sameValue, type Item } from '../journal/items'
import { AFTER, BEFORE, type JournalRecord } from '../journal/journal'
import { StoppedError } from '../journal/lock'
import { isUnderWay, recover, unlockAfterKill } from '../journal/recovery'
import { traceStep } from '../journal/trace/trace'
import { externalKeys } from '../journal/external-paths'
import type { PreparedPlan, RunContext } from './context'
import { execute, type ExecuteOptions } from './execute'

const MAX_SURPRISES = 200
const MAX_LINES_KEPT = 200

export interface RunOptions extends ExecuteOptions {
  /** The fingerprint of the plan that the user saw. If the recheck gives a different plan, nothing runs. */
  fingerprint?: string
  /** The user has agreed to run even though the run cannot be undone. */
  withoutSnapshot?: boolean
}

function surprisesIn(predicted: readonly Change[], actual: readonly Change[]): Surprise[] {
  const [wanted, got] = [predicted, actual].map((changes) => new Map(changes.map((change) => [change.path, change])))
  return [...new Set([...wanted!.keys(), ...got!.keys()])]
    .flatMap((path) =>
      (['index', 'worktree'] as const).map((area) => ({
        path,
        area,
        predicted: wanted!.get(path)?.[area] ?? null,
        actual: got!.get(path)?.[area] ?? null,
      })),
    )
    .filter(({ predicted, actual }) => predicted !== actual)
    .slice(0, MAX_SURPRISES)
}

function newRecord(id: number, plan: PreparedPlan, isUndoable: boolean): JournalRecord {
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

/** The files that the run created outside the working tree, each with the value it had before the run: missing. */
async function newExternalFiles({ touched }: PreparedPlan, taken: Item[]): Promise<Item[]> {
  const known = byId(taken)
  const keys = ofKind(await externalKeys(touched.flatMap(({ externalPaths }) => externalPaths)), 'file')
  return keys.filter((key) => !known.has(idOf(key))).map((key) => ({ ...key, value: null }))
}

/** Compares the effect with the plan, and reduces the snapshot to what actually changed. */
async function conclude(
  repository: RunContext,
  plan: PreparedPlan,
  record: JournalRecord,
  taken: Item[],
): Promise<JournalRecord> {
  const snapshots = repository.snapshotsOf(record.id)
  const reading = repository.engine.conclude()
  // The output must reach the journal even if the repository can no longer be read.
  const [written] = await Promise.allSettled([repository.journal.write(record), reading])
  if (written.status === 'rejected') throw written.reason
  const beyondPlan = await reading
  const before = [...taken, ...(taken.length > 0 ? await newExternalFiles(plan, taken) : [])]
  const after = await snapshots.observe(before)
  const actual = [...changesBetween(before, after), ...beyondPlan]
  const surprises =
    (record.outcome === 'done' || record.outcome === 'halted') && before.length > 0
      ? surprisesIn(plan.changes, actual)
      : []

  const later = byId(after)
  const changed = before.filter((item) => !sameValue(item, later.get(idOf(item))!))
  if (changed.length === 0) {
    return { ...record, ...(record.outcome === 'halted' ? { outcome: 'failed' } : { surprises }), undo: 'none' }
  }
  // Files that changed together with a branch belong to that branch. Keep HEAD, so that undo notices a later switch.
  const movesFiles = ofKind(changed, 'ref').length > 0 && ofKind(changed, 'file').length > 0
  const kept = movesFiles ? [...new Set([...changed, ...ofKind(before, 'head')])] : changed
  await snapshots.keepCommits(BEFORE, changed)
  const keptAfter = kept.map((item) => later.get(idOf(item))!)
  await Promise.all([snapshots.save(BEFORE, kept), snapshots.save(AFTER, keptAfter)])
  // A failure counts as the planned stop, such as for a conflict, only if every predicted change has happened.
  const outcome =
    record.outcome === 'halted' && surprisesIn(plan.changes, actual).length > 0 ? 'failed' : record.outcome
  return { ...record, outcome, surprises: outcome === 'failed' ? [] : surprises, expected: AFTER }
}

class SnapshotError extends Error {}

async function recheck(
  { engine, trustCheck }: RunContext,
  action: Action,
  { fingerprint }: RunOptions,
): Promise<PreparedPlan | RunResult> {
  const plan = await engine.prepare(action)
  if (plan.refusal) return { kind: 'refused', refusal: plan.refusal }
  if (plan.linked.length > 0) await trustCheck?.require(plan.linked)
  return fingerprint !== undefined && fingerprint !== plan.fingerprint ? { kind: 'stale' } : plan
}

/** Recovery is rarely needed, so the recheck runs while the journal is read. After a recovery it runs again. */
async function recoverAndRecheck(repository: RunContext, action: Action, options: RunOptions) {
  const { journal } = repository
  const [listing, checking] = [journal.list(), recheck(repository, action, options)]
  await Promise.allSettled([listing, checking, journal.flush()])
  if (!(await listing).some(isUnderWay)) return { earlier: await listing, plan: await checking }
  return { earlier: await recover(repository, options), plan: await recheck(repository, action, options) }
}

async function executeIn({ location, place }: RunContext, plan: PreparedPlan, options: RunOptions) {
  const execution = await execute(join(location.root, toText(place.folder)), plan.commands, options)
  return plan.stops && execution.outcome === 'failed' ? { ...execution, outcome: 'halted' as const } : execution
}

function notRecorded({ outcome, undo }: JournalRecord, error: unknown): ProblemError {
  const ending = outcome === 'done' ? 'succeeded' : 'did not succeed'
  const message = `The command ${ending}, and its result could not be recorded. ${explainDiskError(error).message}`
  return new ProblemError(message, undo === 'available' ? 'Once that is fixed, it can still be undone.' : undefined)
}

/** Takes the snapshot and writes the entry, so that even a run that is killed can be undone. */
async function begin(repository: RunContext, plan: PreparedPlan, maxBytes: number, options: RunOptions) {
  const { journal } = repository
  const id = await journal.reserve()
  const snapshots = repository.snapshotsOf(id)
  try {
    const keys = options.withoutSnapshot ? [] : await snapshots.keysFor(plan.touched)
    const before = keys.length > 0 ? await snapshots.take(BEFORE, keys, maxBytes) : []
    options.signal?.throwIfAborted()
    const record = newRecord(id, plan, before.length > 0)
    await journal.write({ ...record, underWay: true })
    return { before, record }
  } catch (error) {
    await journal.remove(id)
    throw new SnapshotError(explainDiskError(error).message)
  }
}

async function runRecorded(
  repository: RunContext,
  action: Action,
  options: RunOptions,
  onStart: () => void,
): Promise<RunResult> {
  const { journal } = repository
  const { retention } = await repository.settings.read()
  const { earlier, plan } = await recoverAndRecheck(repository, action, options)
  if ('kind' in plan) return plan
  if (plan.stages) return runStages(repository, plan.stages, options, onStart)
  const { before, record } = await begin(repository, plan, retention.megabytes * 2 ** 20, options)
  const staged = plan.changes.filter(({ index, worktree }) => index === 'add' && !worktree).map(({ path }) => path)
  const endTrace = await traceStep(repository, staged)

  onStart()
  const { outcome, output, wasKilled } = await executeIn(repository, plan, options)
  const executed = { ...record, outcome, output }
  try {
    if (wasKilled) await unlockAfterKill(repository, record.id)
    const concluded = await conclude(repository, plan, executed, before)
    await endTrace({
      kind: 'run',
      id: record.id,
      newest: record.id,
      commands: plan.commands,
      kept: BEFORE,
      target: null,
    })
    const entry = await journal.write(concluded)
    for (const other of entry.undo === 'available' ? earlier : []) {
      if (other.undo === 'undone') await journal.write({ ...other, undo: 'superseded' })
    }
    await journal.prune([...earlier, entry], retention)
    return { kind: 'ran', entry }
  } catch (error) {
    throw notRecorded(executed, error)
  }
}

/** The second stage runs only if its plan, made again after the first stage, is still the one that was shown. */
async function runStages(
  repository: RunContext,
  { first, then, expected }: NonNullable<PreparedPlan['stages']>,
  options: RunOptions,
  onStart: () => void,
): Promise<RunResult> {
  const result = await runRecorded(repository, first, { ...options, fingerprint: undefined }, onStart)
  if (result.kind !== 'ran' || result.entry.outcome !== 'done') return result
  const next = await repository.engine.prepare(then)
  if (next.refusal || (!next.idle && next.fingerprint !== expected)) return { kind: 'stale', next: then }
  return next.idle ? result : runRecorded(repository, then, { ...options, fingerprint: expected }, onStart)
}

/** Runs without a journal entry, so that a command such as `git clean` can still free space on a full disk. */
async function runUnrecorded(repository: RunContext, action: Action, options: RunOptions): Promise<RunResult> {
  const plan = await recheck(repository, action, options)
  if ('kind' in plan) return plan
  const record = newRecord(0, plan, false)
  const { outcome, output } = await executeIn(repository, plan, options)
  return { kind: 'ran', entry: { ...record, outcome, output } }
}

/** The one way by which an action changes a repository: recheck, snapshot, execute, compare, record. */
export async function run(repository: RunContext, action: Action, options: RunOptions): Promise<RunResult> {
  let hasStarted = false
  try {
    const work = () => runRecorded(repository, action, options, () => (hasStarted = true))
    return await repository.journal.exclusively(work, options)
  } catch (error) {
    if (!hasStarted && options.signal?.aborted) throw new StoppedError()
    if (hasStarted || !(error instanceof SnapshotError || isDiskFull(error))) throwExplained(error)
    if (options.withoutSnapshot) return runUnrecorded(repository, action, options)
    const cause = explainDiskError(error).message
    const message = `No snapshot could be made, so this could not be undone. ${cause}`
    return { kind: 'no-snapshot', problem: { message, nextStep: 'Nothing has run.' } }
  }
}

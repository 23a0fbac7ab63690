import { join } from 'node:path'
import type { Action } from '../../shared/model/action'
import type { RunResult } from '../../shared/model/journal'
import { toText } from '../../shared/util/bytes'
import { ProblemError } from '../../shared/util/problem'
import { explainDiskError, isDiskFull, throwExplained } from '../fs/faults'
import { withHookTrace } from '../git/hook-trace'
import { cleanUpIfDue } from '../journal/clean-up'
import { BEFORE, type JournalRecord } from '../journal/journal'
import { StoppedError } from '../journal/lock'
import { dropBaseline } from '../journal/no-preview/baseline'
import { isUnderWay, recover, unlockAfterKill } from '../journal/recovery'
import { writeRecovery } from '../journal/timeline/recover'
import { recordAround } from '../journal/timeline/record'
import { traceStep } from '../journal/trace/trace'
import { NeedsRoomError, SnapshotError, begin, newRecord, type BeginOptions } from './begin'
import { conclude } from './conclude'
import type { PreparedPlan, RunContext } from './context'
import { execute, type ExecuteOptions } from './execute'

export interface RunOptions extends ExecuteOptions, BeginOptions {
  /** The fingerprint of the plan that the user saw. If the recheck gives a different plan, nothing runs. */
  fingerprint?: string
  /** The user has agreed to run a command that has no preview. */
  withoutPreview?: boolean
}

const NEEDS_CONSENT = {
  kind: 'unpredictable',
  message: 'This command has no preview, so it needs your consent.',
} as const

async function recheck(
  { engine, trustCheck }: RunContext,
  action: Action,
  { fingerprint, withoutPreview }: RunOptions,
  prepared?: PreparedPlan,
): Promise<PreparedPlan | RunResult> {
  const plan = prepared ?? (await engine.prepare(action))
  if (plan.refusal) return { kind: 'refused', refusal: plan.refusal }
  if (plan.certainty === 'unknown' && !withoutPreview) return { kind: 'refused', refusal: NEEDS_CONSENT }
  if (plan.linked.length > 0) await trustCheck?.require(plan.linked)
  return fingerprint !== undefined && fingerprint !== plan.fingerprint ? { kind: 'stale' } : plan
}

/** Recovery is rarely needed, so the recheck runs while the journal is read. After a recovery it runs again. */
async function recoverAndRecheck(repository: RunContext, action: Action, options: RunOptions, prepared?: PreparedPlan) {
  const { journal } = repository
  const [listing, checking] = [journal.list(), recheck(repository, action, options, prepared)]
  await Promise.allSettled([listing, checking, journal.flush()])
  if (!(await listing).some(isUnderWay)) return { earlier: await listing, plan: await checking }
  return { earlier: await recover(repository, options), plan: await recheck(repository, action, options) }
}

async function executeIn(repository: RunContext, plan: PreparedPlan, id: number, options: RunOptions) {
  const { location, place } = repository
  const recover = () => writeRecovery(repository.snapshotsOf(id), plan.recovery!, options.signal)
  const editor = plan.opensEditor || plan.certainty === 'unknown' ? options.editor : undefined
  const folder = join(location.root, toText(place.folder))
  const env = { ...options.env, ...repository.git.whereabouts }
  const execution = await execute(folder, plan.commands, { ...options, env, editor, recover })
  return plan.stops && execution.outcome === 'failed' ? { ...execution, outcome: 'halted' as const } : execution
}

function notRecorded({ outcome, undo }: JournalRecord, error: unknown): ProblemError {
  const ending = outcome === 'done' ? 'succeeded' : 'did not succeed'
  const message = `The command ${ending}, and its result could not be recorded. ${explainDiskError(error).message}`
  return new ProblemError(message, undo === 'available' ? 'Once that is fixed, it can still be undone.' : undefined)
}

/** `prepared` is the action's plan, if that was made just now. */
async function runRecorded(
  repository: RunContext,
  action: Action,
  options: RunOptions,
  onStart: () => void,
  prepared?: PreparedPlan,
): Promise<RunResult> {
  const { journal } = repository
  const { retention } = await repository.settings.read()
  const { earlier, plan } = await recoverAndRecheck(repository, action, options, prepared)
  if ('kind' in plan) return plan
  if (plan.stages) return runStages(repository, plan.stages, options, onStart)
  const { begun, record } = await begin(repository, plan, earlier, options)
  const staged = plan.changes.filter(({ index, worktree }) => index === 'add' && !worktree).map(({ path }) => path)
  const endTrace = await traceStep(repository, staged)

  onStart()
  const start = await journal.writtenAt(record.id)
  const [{ outcome, output, wasKilled }, hooks] = await withHookTrace((env) =>
    executeIn(repository, plan, record.id, { ...options, env: { ...options.env, ...env } }),
  )
  const times = { start, end: Date.now(), hooks }
  const executed = { ...record, outcome, output }
  try {
    if (wasKilled) await unlockAfterKill(repository, record.id)
    const concluded = await conclude(repository, plan, executed, begun, times)
    if (!begun.checkpoint) await recordAround(repository, { kind: 'action', title: record.title, entry: record.id })
    await endTrace({
      kind: 'run',
      id: record.id,
      newest: record.id,
      commands: plan.commands,
      kept: BEFORE,
      target: null,
    })
    const entry = await journal.write(concluded)
    if (plan.certainty === 'unknown') await dropBaseline(repository, record.id)
    else if (plan.reach === 'hooks') await journal.store.releaseHeld()
    // Making room may have changed the earlier entries.
    const mayRedo = entry.undo === 'available' && earlier.some(({ undo }) => undo === 'undone')
    for (const other of mayRedo ? await journal.list() : []) {
      if (other.undo === 'undone') await journal.write({ ...other, undo: 'superseded' })
    }
    await journal.prune([...earlier, entry], retention)
    await cleanUpIfDue(journal, retention)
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
  const prepared = await repository.engine.prepare(first, { isFresh: true })
  const result = await runRecorded(repository, first, { ...options, fingerprint: undefined }, onStart, prepared)
  if (result.kind !== 'ran' || result.entry.outcome !== 'done') return result
  const next = await repository.engine.prepare(then, { isFresh: true })
  if (next.refusal || (!next.idle && next.fingerprint !== expected)) return { kind: 'stale', next: then }
  return next.idle ? result : runRecorded(repository, then, { ...options, fingerprint: expected }, onStart, next)
}

/** Runs without a journal entry, so that a command such as `git clean` can still free space on a full disk. */
async function runUnrecorded(repository: RunContext, action: Action, options: RunOptions): Promise<RunResult> {
  const plan = await recheck(repository, action, options)
  if ('kind' in plan) return plan
  const record = newRecord(0, plan, false)
  const { outcome, output } = await executeIn(repository, plan, record.id, options)
  return { kind: 'ran', entry: { ...record, outcome, output } }
}

/** The one way by which an action changes a repository: recheck, checkpoint, execute, checkpoint, compare. */
export async function run(repository: RunContext, action: Action, options: RunOptions): Promise<RunResult> {
  let hasStarted = false
  try {
    const work = () => runRecorded(repository, action, options, () => (hasStarted = true))
    return await repository.journal.exclusively(work, options)
  } catch (error) {
    if (!hasStarted && options.signal?.aborted) throw new StoppedError()
    if (error instanceof NeedsRoomError && !hasStarted) return { kind: 'needs-room', problem: error.problem }
    if (hasStarted || !(error instanceof SnapshotError || isDiskFull(error))) throwExplained(error)
    if (options.withoutSnapshot) return runUnrecorded(repository, action, options)
    const cause = explainDiskError(error).message
    const message = `No snapshot could be made, so this could not be undone. ${cause}`
    return { kind: 'no-snapshot', problem: { message, nextStep: 'Nothing has run.' } }
  }
}

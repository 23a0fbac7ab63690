import { join } from 'node:path'
import type { Action } from '../../shared/action'
import { toText } from '../../shared/bytes'
import { abridge } from '../../shared/command/command'
import type { RunResult, Surprise } from '../../shared/journal'
import type { Change } from '../../shared/plan'
import { messageOf } from '../../shared/wording'
import type { PreparedPlan } from '../engine/engine'
import type { Repository } from '../repository'
import { changesBetween } from '../undo/effects'
import { byId, idOf, sameValue, type Item } from '../undo/items'
import type { JournalRecord } from '../undo/journal'
import { execute, type ExecuteOptions } from './execute'

const MOST_SURPRISES = 200
const MOST_LINES_KEPT = 200
const BEFORE = 1
const AFTER = 2

export interface RunOptions extends ExecuteOptions {
  /** Of the plan that the user saw. If the plan is now another, nothing runs. */
  fingerprint?: string
  /** The user has agreed to run without a way back. */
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
    .slice(0, MOST_SURPRISES)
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
    ...abridge(plan.commands, MOST_LINES_KEPT),
    output: '',
    outcome: 'unfinished',
    surprises: [],
    undo,
    ...snapshots,
  }
}

/** Compares the effect with the plan, and cuts the snapshot down to what really changed. */
async function conclude(
  repository: Repository,
  plan: PreparedPlan,
  record: JournalRecord,
  before: Item[],
): Promise<JournalRecord> {
  const snapshots = repository.snapshotsOf(record.id)
  await repository.engine.refresh()
  const after = await snapshots.observe(before)
  const actual = [...changesBetween(before, after), ...(await repository.engine.changesBeyondPlan())]
  const surprises = record.outcome === 'done' && before.length > 0 ? surprisesIn(plan.changes, actual) : []

  const later = byId(after)
  const changed = before.filter((item) => !sameValue(item, later.get(idOf(item))!))
  if (changed.length === 0) {
    await repository.journal.dropSnapshots(record.id)
    return { ...record, surprises, undo: 'none' }
  }
  await snapshots.keepCommits(BEFORE, changed)
  await snapshots.save(BEFORE, changed)
  await snapshots.save(
    AFTER,
    changed.map((item) => later.get(idOf(item))!),
  )
  return { ...record, surprises, expected: AFTER }
}

/** The one way by which an action changes a repository: recheck, snapshot, execute, compare, record. */
export function run(repository: Repository, action: Action, options: RunOptions): Promise<RunResult> {
  const { journal, engine, location } = repository
  return journal.exclusively(async () => {
    const plan = await engine.prepare(action)
    if (plan.refusal) return { kind: 'refused', refusal: plan.refusal }
    if (options.fingerprint !== undefined && options.fingerprint !== plan.fingerprint) return { kind: 'stale' }

    const [{ retention }, earlier] = await Promise.all([repository.settings.read(), journal.list()])
    const id = await journal.reserve()
    const snapshots = repository.snapshotsOf(id)
    let before: Item[] = []
    try {
      const keys = options.withoutSnapshot ? [] : await snapshots.keysFor(plan.touched)
      if (keys.length > 0) before = await snapshots.take(BEFORE, keys, retention.megabytes * 2 ** 20)
    } catch (error) {
      await journal.remove(id)
      const message = `No snapshot could be made, so this could not be undone. ${messageOf(error)}`
      return { kind: 'no-snapshot', problem: { message, nextStep: 'Nothing has run.' } }
    }

    const started = await journal.write(newRecord(id, plan, before.length > 0))
    const execution = await execute(join(location.root, toText(repository.place.folder)), plan.commands, options)
    // The output must reach the journal even if the repository can no longer be read.
    const executed = await journal.write({ ...started, ...execution })
    const entry = await journal.write(await conclude(repository, plan, executed, before))

    for (const record of entry.undo === 'available' ? earlier : []) {
      if (record.undo === 'undone') await journal.write({ ...record, undo: 'superseded' })
    }
    await journal.prune([...earlier, entry], retention)
    return { kind: 'ran', entry }
  })
}

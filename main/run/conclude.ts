// After the commands: finds what the run changed, compares that with the plan, and reduces the snapshot to it.
import type { Surprise } from '../../shared/model/journal'
import type { Change } from '../../shared/model/plan'
import { displayPath } from '../../shared/util/bytes'
import { listOf } from '../../shared/util/wording'
import { readCommit } from '../git/objects/commit'
import { fileItemsOf } from '../journal/checkpoint/as-items'
import type { Checkpoint } from '../journal/checkpoint/checkpoint'
import { fullPathOf, isStaged, keyOf, type PathDifference } from '../journal/checkpoint/difference'
import { changesBetween } from '../journal/effects'
import { externalKeys } from '../journal/external-paths'
import { byId, idOf, isIncidental, ofKind, sameValue, type Item } from '../journal/items'
import { AFTER, BEFORE, type JournalRecord, type Position } from '../journal/journal'
import { countOrphans, readPosition } from '../journal/risks'
import { refsAmong } from '../journal/snapshot/restore'
import { tipsIn } from '../journal/timeline/keep-commits'
import type { Snapshots } from '../journal/snapshots'
import { captureNow } from '../journal/timeline/record'
import { attribute, type Attribution } from './attribution'
import type { RunFacts } from './attribution/run-facts'
import type { PreparedPlan, RunContext } from './context'

const MAX_SURPRISES = 200

/** What was recorded before the commands ran. */
export interface Begun {
  /** Snapshot 1 as the plan predicted it. */
  planned: Item[]
  /** Null for a run that cannot be undone. */
  checkpoint: Checkpoint | null
  position: Position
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
}

/** The files that the run created outside the working tree, each with the value it had before the run: missing. */
async function newExternalFiles({ touched }: PreparedPlan, taken: Item[]): Promise<Item[]> {
  const known = byId(taken)
  const keys = ofKind(await externalKeys(touched.flatMap(({ externalPaths }) => externalPaths)), 'file')
  return keys.filter((key) => !known.has(idOf(key))).map((key) => ({ ...key, value: null }))
}

/** The earlier values of what the run changed beyond its plan. */
async function unplannedItems(snapshots: Snapshots, { files, entries, refs, unsaved }: Attribution): Promise<Item[]> {
  const asItem = (change: PathDifference) => ({ ...keyOf('entry', change), value: change.from.entries })
  const wanted = files.map(({ scope, path, from }) => ({ scope, path, file: from.file }))
  // A filter may fail to check a file out. The rest of the run must still be undoable.
  const contents = await fileItemsOf(snapshots, wanted).catch(() => {
    const clean = wanted.filter(({ file }) => file.is === 'clean')
    unsaved.push(...clean.map((file) => displayPath(fullPathOf(file))))
    return fileItemsOf(
      snapshots,
      wanted.filter((file) => !clean.includes(file)),
    )
  })
  const items = [...contents, ...entries.map(asItem), ...refs]
  await snapshots.adopt(BEFORE, items, entries.filter(({ from }) => isStaged(from)).map(asItem))
  return items
}

function notesOn({ others, unsaved }: Attribution): string[] {
  return [
    others.length > 0 && `Changed meanwhile, perhaps by another program: ${listOf(others)}. Undo leaves that as it is.`,
    unsaved.length > 0 && `Undo cannot bring back ${listOf(unsaved)}, of which there is no copy.`,
  ].filter((note) => typeof note === 'string')
}

/** Also adds the run's point to the timeline. */
export async function conclude(
  repository: RunContext,
  plan: PreparedPlan,
  record: JournalRecord,
  begun: Begun,
  times: Pick<RunFacts, 'start' | 'end' | 'hooks'>,
): Promise<JournalRecord> {
  const { engine, journal, timeline } = repository
  const snapshots = repository.snapshotsOf(record.id)
  // The output must reach the journal even if the repository can no longer be read.
  const [written, read] = await Promise.allSettled([journal.write(record), engine.conclude()])
  for (const result of [written, read]) if (result.status === 'rejected') throw result.reason
  if (!begun.checkpoint) return record

  const { checkpoint } = await captureNow(repository, 'quick')
  const difference = await timeline.compare(begun.checkpoint, checkpoint)
  const planned = [...begun.planned, ...(await newExternalFiles(plan, begun.planned))]
  const mayWriteAnyFile = plan.reach !== 'own-paths'
  const facts = { ...times, planned: new Set(planned.map(idOf)), mayWriteAnyFile, isTransfer: plan.isTransfer }
  const attribution = await attribute(repository, facts, difference)
  const before = [...byId([...(await unplannedItems(snapshots, attribution)), ...planned]).values()]
  const after = await snapshots.observe(before)
  await timeline.addStep(checkpoint, { kind: 'action', title: record.title, entry: record.id }, difference)

  const surprises = surprisesIn(plan.changes, changesBetween(before, after))
  const later = byId(after)
  const changed = before.filter((item) => !sameValue(item, later.get(idOf(item))!))
  const isUndoable = !changed.every(isIncidental)
  // A failure counts as the planned stop, such as for a conflict, only if every predicted change has happened.
  const isAsPlanned = isUndoable && !surprises.some(({ predicted }) => predicted)
  const outcome = record.outcome === 'halted' && !isAsPlanned ? 'failed' : record.outcome
  // A run that failed did not get to its plan, so only what it did beyond that is worth naming.
  const named = surprises.filter(({ predicted }) => outcome === 'done' || outcome === 'halted' || !predicted)
  const notes = notesOn(attribution)
  const compared = { ...record, outcome, surprises: named.slice(0, MAX_SURPRISES), ...(notes.length > 0 && { notes }) }
  if (!isUndoable) return { ...compared, undo: 'none' }

  const tips = refsAmong(changed).length > 0 ? await tipsIn(checkpoint) : undefined
  await snapshots.keepCommits(BEFORE, changed, tips)
  const [to, orphans] = await Promise.all([
    readPosition(repository),
    countOrphans(repository, changed, tips),
    snapshots.save(BEFORE, changed),
    snapshots.save(
      AFTER,
      changed.map((item) => later.get(idOf(item))!),
    ),
  ])
  const { doubtful } = attribution
  const doubt =
    doubtful.length > 0
      ? `Changed while the action ran, by a hook or by another program: ${listOf(doubtful, 10)}. The undo would take that back too.`
      : undefined
  const hasCommitted = plan.recordsCommit && to.commit !== null && to.commit !== begun.position.commit
  const message = hasCommitted ? (await readCommit(repository.git, to.commit!)).message : undefined
  return {
    ...compared,
    undo: 'available',
    expected: AFTER,
    lastStep: { from: begun.position, to, orphans, doubt },
    message,
  }
}

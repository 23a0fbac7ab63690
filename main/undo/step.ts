import { nextToRedo, nextToUndo, type Direction, type StepPreview, type StepResult } from '../../shared/journal'
import { ProblemError } from '../../shared/problem'
import { traceStep } from '../explain/replay/trace'
import type { Repository } from '../repository'
import { changesBetween, movesBetween, nameOf } from './effects'
import { byId, contentOf, idOf, sameValue, type Item } from './items'
import type { JournalRecord } from './journal'

async function recordToStep(repository: Repository, direction: Direction): Promise<JournalRecord> {
  const record = (direction === 'undo' ? nextToUndo : nextToRedo)(await repository.journal.list())
  if (!record) throw new ProblemError(`There is nothing to ${direction}.`)
  return record
}

/** Without a record of how the last step ended, any difference could be the user's own work. */
function editedSince(current: Item[], target: Item[], expected: Item[] | null): Item[] {
  const [wanted, left] = [byId(target), byId(expected ?? [])]
  return current.filter((item) => {
    const before = left.get(idOf(item))
    const holdsNothing = item.kind === 'file' && !contentOf(item)
    return !holdsNothing && !sameValue(item, wanted.get(idOf(item))!) && !(before && sameValue(item, before))
  })
}

async function describe(repository: Repository, record: JournalRecord, capture: (keys: Item[]) => Promise<Item[]>) {
  const snapshots = repository.snapshotsOf(record.id)
  const target = await snapshots.load(record.target)
  const expected = record.expected === null ? null : await snapshots.load(record.expected)
  await repository.engine.refresh()
  const current = await capture(target)
  const preview: StepPreview = {
    entry: record,
    changes: changesBetween(current, target),
    moves: movesBetween(current, target),
    editedSince: editedSince(current, target, expected).map(nameOf),
  }
  return { preview, target, current }
}

export async function previewStep(repository: Repository, direction: Direction): Promise<StepPreview> {
  const record = await recordToStep(repository, direction)
  return (await describe(repository, record, (keys) => repository.snapshotsOf(record.id).observe(keys))).preview
}

export interface StepOptions {
  /** The entry that the user saw; another one is not stepped in its place. */
  id?: number
  /** The edits that the user has agreed to overwrite, or `all`. */
  overwrite?: readonly string[] | 'all'
}

/** Undoes or redoes one entry. What it replaces is kept first, so the opposite step brings back even later edits. */
export function step(
  repository: Repository,
  direction: Direction,
  { id, overwrite = [] }: StepOptions,
): Promise<StepResult> {
  const { journal, engine } = repository
  return journal.exclusively(async () => {
    const record = await recordToStep(repository, direction)
    const snapshots = repository.snapshotsOf(record.id)
    const kept = record.last + 1
    const { preview, target, current } = await describe(repository, record, (keys) =>
      snapshots.take(kept, keys, Infinity),
    )
    const agreed = new Set(overwrite === 'all' ? preview.editedSince : overwrite)
    if ((id !== undefined && id !== record.id) || preview.editedSince.some((name) => !agreed.has(name))) {
      return { kind: 'needs-consent', preview }
    }
    await engine.requireUnlocked()

    const present = byId(current)
    const differing = target.filter((item) => !sameValue(item, present.get(idOf(item))!))
    await journal.write({ ...record, last: kept })
    const endTrace = await traceStep(repository)
    await snapshots.restore(record.target, differing, `pathlight: ${direction} ${record.title.toLowerCase()}`)
    await snapshots.keepCommits(kept, current)
    const undo = direction === 'undo' ? 'undone' : 'available'
    const entry = await journal.write({ ...record, undo, target: kept, expected: record.target, last: kept })
    await engine.refresh()
    await endTrace({ kind: direction, id: record.id, newest: await journal.newestId(), kept, target: record.target })
    return { kind: 'stepped', preview: { ...preview, entry } }
  })
}

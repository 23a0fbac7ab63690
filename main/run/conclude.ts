// After the commands: reduces the snapshot to what the run changed, and completes its entry.
import { allEnded } from '../../shared/util/concurrency'
import { listOf } from '../../shared/util/wording'
import { readCommit } from '../git/objects/commit'
import { AFTER, BEFORE, type JournalRecord } from '../journal/journal'
import { countOrphans, readPosition } from '../journal/risks'
import { refsAmong } from '../journal/snapshot/restore'
import { tipsIn } from '../journal/timeline/keep-commits'
import { kindIn } from '../plan/temporary-commits'
import type { PreparedPlan, RunContext } from './context'
import type { Begun } from './begin'
import { compareWithPlan, observeWithoutPlan, type Times } from './findings'

const describeDoubt = (names: string[]) =>
  names.length > 0
    ? `Changed while the action ran, by a hook or by another program: ${listOf(names, 10)}. The undo would take that back too.`
    : undefined

const LEFT_TEMPORARY_COMMIT = 'Your local changes are in a temporary commit. Undo puts them back as they were.'

/** A rewrite can fail between its first commit and its rebase, where there is nothing to abort. */
async function hasLeftTemporaryCommit(
  { git }: RunContext,
  { outcome }: JournalRecord,
  from: string | null,
  to: string | null,
) {
  return outcome !== 'done' && to !== null && to !== from && kindIn((await readCommit(git, to)).message) !== undefined
}

/** Also adds the run's point to the timeline. */
export async function conclude(
  repository: RunContext,
  plan: PreparedPlan,
  executed: JournalRecord,
  begun: Begun,
  times: Times,
): Promise<JournalRecord> {
  const { engine, journal, timeline } = repository
  const [snapshots, isUnknown] = [repository.snapshotsOf(executed.id), plan.certainty === 'unknown']
  // The output must reach the journal even if the repository can no longer be read. Without a preview the undo is not
  // known yet, so the entry stays one that the next start recovers.
  const writing = journal.write(isUnknown ? { ...executed, underWay: true } : executed)
  const reading = allEnded([writing, engine.conclude()])
  if (!begun.checkpoint) return reading.then(() => executed)

  const finding = isUnknown
    ? reading.then(() => observeWithoutPlan(repository, plan, executed, times))
    : compareWithPlan(repository, plan, executed, begun, times, reading)
  const [, { checkpoint, difference, before, after, doubtful, ...found }] = await allEnded([reading, finding])
  const record = { ...found.record, notes: found.record.notes?.length ? found.record.notes : undefined }
  const adding = timeline.addStep(checkpoint, { kind: 'action', title: record.title, entry: record.id }, difference)
  if (before.length === 0) return adding.then(() => ({ ...record, undo: 'none' }))

  const isAsSaved = before.length === begun.planned.length && before.every((item, at) => item === begun.planned[at])
  const tips = refsAmong(before).length > 0 ? tipsIn(checkpoint) : undefined
  const [to, orphans] = await allEnded([
    readPosition(repository),
    tips ? tips.then((known) => countOrphans(repository, before, known)) : 0,
    isAsSaved || snapshots.save(BEFORE, before),
    snapshots.save(AFTER, after),
    adding,
  ])
  const hasCommitted = plan.recordsCommit && to.commit !== null && to.commit !== begun.position.commit
  const message = hasCommitted ? (await readCommit(repository.git, to.commit!)).message : undefined
  const lastStep = { from: begun.position, to, orphans, doubt: describeDoubt(doubtful) }
  const notes = (await hasLeftTemporaryCommit(repository, record, begun.position.commit, to.commit))
    ? [...(record.notes ?? []), LEFT_TEMPORARY_COMMIT]
    : record.notes
  return { ...record, notes, undo: 'available', expected: AFTER, lastStep, message }
}

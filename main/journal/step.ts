import { nextToRedo, nextToUndo, type Direction, type StepPreview, type StepResult } from '../../shared/model/journal'
import { allEnded } from '../../shared/util/concurrency'
import { displayPath } from '../../shared/util/bytes'
import { listOf } from '../../shared/util/wording'
import { ProblemError } from '../../shared/util/problem'
import { explainDiskError, throwExplained } from '../fs/faults'
import { GitError, wasKilled } from '../git/errors'
import { readHead } from '../git/refs/ref-values'
import type { JournalContext } from './context'
import { editedSince } from './edited-since'
import { changesBetween, movesBetween, nameOf } from './effects'
import { byId, counterpartsIn, idOf, ofKind, sameValue, type Item, type Key } from './items'
import { AFTER, type JournalRecord } from './journal'
import type { WaitOptions } from './lock'
import { cleanUp, recover, unlockAfterKill } from './recovery'
import { assessStep, countOrphans, readPosition } from './risks'
import { withLaterEntries } from './snapshot/reflogs'
import { refsAmong, type RestoreOptions } from './snapshot/restore'
import { readTips } from './store/tips'
import { recordAround } from './timeline/record'
import { traceStep } from './trace/trace'

const TITLES = { undo: 'Undo', redo: 'Redo' }

function recordToStep(records: JournalRecord[], direction: Direction): JournalRecord {
  const record = (direction === 'undo' ? nextToUndo : nextToRedo)(records)
  if (record) return record
  const nextStep = nextToUndo(records)?.halfway && 'An undo or redo was interrupted, so undo first.'
  throw new ProblemError(`There is nothing to ${direction}.`, nextStep)
}

/** Names the changes that the plan did not list, so that undo takes back none of them unannounced. */
function notesOnUndo({ surprises, notes = [] }: JournalRecord): string[] {
  const unplanned = [...new Set(surprises.flatMap(({ path, predicted }) => (predicted ? [] : displayPath(path))))]
  return [
    ...(unplanned.length > 0 ? [`The action also changed ${listOf(unplanned)}, and undo covers that too.`] : []),
    ...notes,
  ]
}

async function describe(
  repository: JournalContext,
  record: JournalRecord,
  direction: Direction,
  capture: (keys: Key[]) => Promise<Item[]>,
  onLoaded?: (target: Item[]) => void,
) {
  const snapshots = repository.snapshotsOf(record.id)
  const reading = repository.engine.refresh()
  const loading = allEnded([
    snapshots.load(record.target).then((items) => (onLoaded?.(items), items)),
    record.opposite === undefined ? null : snapshots.load(record.opposite),
    // Without a record of how the last step ended, any difference could be the user's own work.
    record.expected === null ? null : snapshots.load(record.expected).catch(() => null),
  ])
  const [[saved, opposite, expected]] = await allEnded([loading, reading])
  const current = await capture([...saved, ...(await snapshots.foldersMadeBy(saved))])
  const target = withLaterEntries(saved, opposite ?? expected ?? [], current)
  const edited = editedSince(current, [target, opposite ?? expected ?? []], opposite !== null || expected === null)
  const presentOf = counterpartsIn(current)
  const differing = target.filter((item, at) => !sameValue(item, presentOf(item, at)!))
  const { risks, notes } = await assessStep(repository, { record, direction, items: differing, edited })
  const preview: StepPreview = {
    entry: record,
    changes: changesBetween(current, target),
    moves: movesBetween(current, target, await readHead(repository.git)),
    editedSince: edited.map(nameOf),
    risks,
    notes: [...notes, ...(direction === 'undo' ? notesOnUndo(record) : [])],
    message: record.message ?? null,
  }
  // Redo can bring back only one version of a file.
  const result = opposite && edited.length > 0 ? await snapshots.load(AFTER).catch(() => []) : null
  const editedBefore = byId(result ? editedSince(opposite!, [target, result], false) : [])
  const twice = ofKind(edited, 'file').find((item) => editedBefore.has(idOf(item)))
  if (twice) {
    const message = `${nameOf(twice)} was edited both before and after the ${record.halfway} that was interrupted.`
    throw new ProblemError(message, 'Move the file elsewhere, and undo again. Redo then brings back the earlier edit.')
  }
  return { preview, differing, current, edited }
}

export async function previewStep(repository: JournalContext, direction: Direction): Promise<StepPreview> {
  const record = recordToStep(await repository.journal.list(), direction)
  const observe = (keys: Key[]) => repository.snapshotsOf(record.id).observe(keys)
  return (await describe(repository, record, direction, observe).catch(throwExplained)).preview
}

export interface StepOptions extends WaitOptions {
  /** The id of the entry that the user saw. If another entry is next by now, nothing is undone or redone. */
  id?: number
  /** The edits that the user has agreed to overwrite and the risks that they accept, or `all`. */
  overwrite?: readonly string[] | 'all'
}

/**
 * The entry as it is stored while a step writes. It names the snapshots on both sides. If the step is interrupted, undo
 * comes next in either direction, since a later action can discard a redo but never an undo.
 */
function asHalfway(record: JournalRecord, direction: Direction, kept: number): JournalRecord {
  const { lastStep } = record
  const reversed = lastStep && { ...lastStep, from: lastStep.to, to: lastStep.from }
  const sides =
    direction === 'undo'
      ? { opposite: kept }
      : { target: kept, opposite: record.target, expected: null, lastStep: reversed }
  return { ...record, ...sides, undo: 'available', halfway: direction, last: Math.max(kept, record.last) }
}

function stoppedHalfway(direction: Direction, error: unknown): ProblemError {
  const cause = ((error instanceof GitError ? error.localCause : null) ?? explainDiskError(error)).message
  const way = direction === 'undo' ? 'undo again to finish it' : 'undo to go back'
  return new ProblemError(`The ${direction} stopped halfway. ${cause}`, `Nothing is lost: fix the cause, and ${way}.`)
}

async function stepLocked(repository: JournalContext, direction: Direction, options: StepOptions): Promise<StepResult> {
  const { journal, engine } = repository
  const records = await recover(repository, options)
  const record = recordToStep(records, direction)
  const snapshots = repository.snapshotsOf(record.id)
  // After an interrupted step the current state is half written, so reuse the snapshot that the step saved first.
  const isResumed = record.opposite !== undefined
  const kept = record.opposite ?? record.last + 1
  const halfway = asHalfway(record, direction, kept)
  const takeBackCopies = journal.store.objects.mark()
  const discardKept = async () => (isResumed ? undefined : snapshots.discard(kept))
  let isWriting = false
  let unpacked: RestoreOptions['unpacked']
  await discardKept()
  try {
    const { preview, differing, current, edited } = await describe(
      repository,
      record,
      direction,
      (keys) => (isResumed ? snapshots.observe(keys) : snapshots.take(kept, keys, Infinity)),
      // Git unpacks the earlier files while the present ones are read.
      (target) => void (unpacked = snapshots.unpackAhead(target)),
    )
    const asked = [...preview.editedSince, ...preview.risks]
    const agreed = new Set(options.overwrite === 'all' ? asked : options.overwrite)
    if ((options.id ?? record.id) !== record.id || asked.some((name) => !agreed.has(name))) {
      await discardKept().then(takeBackCopies)
      return { kind: 'needs-consent', preview }
    }
    await engine.requireUnlocked()
    const replaced = isResumed ? await snapshots.amend(kept, edited) : current
    // A new run ends the chance to redo earlier entries. A run that was killed has not recorded that yet.
    for (const other of records.filter(({ id, undo }) => id < record.id && undo === 'undone'))
      await journal.write({ ...other, undo: 'superseded' })

    const from = await readPosition(repository)
    if (!isResumed) await recordAround(repository)
    const endTrace = await traceStep(repository)
    const beforeWriting = async () => {
      await journal.write({ ...halfway, underWay: true })
      isWriting = true
    }
    const reason = `pathlight: ${direction} ${record.title.toLowerCase()}`
    await snapshots.restore(record.target, differing, { reason, beforeWriting, signal: options.signal, unpacked })
    const tips = refsAmong(replaced).length > 0 ? await readTips(repository.git) : undefined
    await snapshots.keepCommits(kept, replaced, tips)
    const undo = direction === 'undo' ? 'undone' : 'available'
    const sides = { target: kept, expected: record.target, halfway: undefined, opposite: undefined }
    // The step has succeeded, even if reading the new state fails.
    const reading = engine
      .refresh()
      .then(() => Promise.all([readPosition(repository), countOrphans(repository, replaced, tips)]))
    const wasForced = preview.risks.length > 0 || edited.some(({ kind }) => kind === 'ref' || kind === 'head')
    const forced = [...new Set([...(record.lastStep?.forced ?? []), ...(wasForced ? [direction] : [])])]
    const lastStep = await reading.then(
      ([to, orphans]) => ({ from: (isResumed && record.lastStep?.to) || from, to, orphans, forced }),
      () => undefined,
    )
    const entry = await journal.write({ ...halfway, ...sides, undo, lastStep })
    await recordAround(repository, {
      kind: direction,
      title: `${TITLES[direction]} ${record.title.toLowerCase()}`,
      entry: record.id,
    })
    const newest = records.at(-1)!.id
    await endTrace({ kind: direction, id: record.id, newest, kept, target: record.target })
    return { kind: 'stepped', preview: { ...preview, entry } }
  } catch (error) {
    const cleanUpAfterFailure = async () => {
      if (!isWriting) return discardKept()
      if (wasKilled(error)) await unlockAfterKill(repository, record.id)
      await cleanUp(repository, halfway)
      await journal.write(halfway)
    }
    // On a full disk the clean-up can fail too. The next step or run then does it.
    await cleanUpAfterFailure().catch(() => undefined)
    throw isWriting ? stoppedHalfway(direction, options.signal?.aborted ? 'You stopped it.' : error) : error
  } finally {
    await (await unpacked)?.close()
  }
}

/** Undoes or redoes one entry. The current state is saved first, so the opposite step restores even later edits. */
export function step(repository: JournalContext, direction: Direction, options: StepOptions): Promise<StepResult> {
  return repository.journal.exclusively(() => stepLocked(repository, direction, options), options).catch(throwExplained)
}

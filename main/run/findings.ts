// Finds what a run has changed, and compares that with its plan if it had one.
import { relative, sep } from 'node:path'
import type { Surprise } from '../../shared/model/journal'
import type { Change } from '../../shared/model/plan'
import { toBytes } from '../../shared/util/bytes'
import { ancestorsOf, withoutTrailingSlash } from '../../shared/util/paths'
import { allEnded } from '../../shared/util/concurrency'
import { ProblemError } from '../../shared/util/problem'
import { listOf } from '../../shared/util/wording'
import { earlierItemsOf } from '../journal/checkpoint/as-items'
import type { Checkpoint } from '../journal/checkpoint/checkpoint'
import type { Difference } from '../journal/checkpoint/difference'
import { changesBetween } from '../journal/effects'
import { externalKeys, isExternal } from '../journal/external-paths'
import { byId, counterpartsIn, idOf, isIncidental, ofKind, sameValue, type Item } from '../journal/items'
import { BEFORE, type JournalRecord } from '../journal/journal'
import { loadBaseline } from '../journal/no-preview/baseline'
import { observeRun } from '../journal/no-preview/observe'
import { refsAmong } from '../journal/snapshot/restore'
import { tipsIn } from '../journal/timeline/keep-commits'
import { captureNow } from '../journal/timeline/record'
import { attribute, type Attribution } from './attribution'
import { doubtsWithoutPreview } from './attribution/no-preview'
import type { RunFacts } from './attribution/run-facts'
import type { PreparedPlan, RunContext } from './context'
import type { Begun } from './begin'

const MAX_SURPRISES = 200

function surprisesIn(predicted: Change[], actual: Change[]): Surprise[] {
  const isAsPredicted = ({ path, index, worktree }: Change, at: number) =>
    path === predicted[at]!.path && index === predicted[at]!.index && worktree === predicted[at]!.worktree
  if (predicted.length === actual.length && actual.every(isAsPredicted)) return []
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
  const keys = ofKind(await externalKeys(touched.flatMap(({ externalPaths }) => externalPaths)), 'file')
  const known = byId(taken.filter(isExternal))
  return keys.filter((key) => !known.has(idOf(key))).map((key) => ({ ...key, value: null }))
}

function notesOn({ others }: Attribution, unsaved: string[]): string[] {
  return [
    others.length > 0 && `Changed meanwhile, perhaps by another program: ${listOf(others)}. Undo leaves that as it is.`,
    unsaved.length > 0 && `Undo cannot bring back ${listOf(unsaved)}, of which there is no copy.`,
  ].filter((note) => typeof note === 'string')
}

/** A plan has one row for a repository that it makes or removes, and the snapshot has each of its files. */
function isInWholeRepository(root: string, { touched, changes }: PreparedPlan): (surprise: Surprise) => boolean {
  const external = touched.flatMap(({ externalPaths }) => externalPaths)
  const folders = external.map((path) => `${toBytes(relative(root, path).replaceAll(sep, '/'))}/`)
  let rows: Set<string> | undefined
  const listed = () => (rows ??= new Set(changes.map(({ path }) => withoutTrailingSlash(path))))
  return ({ path, predicted }) =>
    folders.some((folder) => `${path}/`.startsWith(folder)) ||
    (!predicted && (/\/\.git(\/|$)/.test(path) || ancestorsOf(path).some((folder) => listed().has(folder))))
}

export type Times = Pick<RunFacts, 'start' | 'end' | 'hooks'>

/** What a run has changed. */
interface Findings {
  record: JournalRecord
  checkpoint: Checkpoint
  difference: Difference
  /** The items that differ, with their values on either side. Empty if there is nothing to undo. */
  before: Item[]
  after: Item[]
  /** The names of the changes that may be another program's. */
  doubtful: string[]
}

export async function compareWithPlan(
  repository: RunContext,
  plan: PreparedPlan,
  record: JournalRecord,
  begun: Begun,
  times: Times,
  reading: Promise<unknown>,
): Promise<Findings> {
  const snapshots = repository.snapshotsOf(record.id)
  const compare = async () => {
    await reading
    const { checkpoint } = await captureNow(repository, 'quick')
    return { checkpoint, difference: await repository.timeline.compare(begun.checkpoint!, checkpoint) }
  }
  const planned = [...begun.planned, ...(await newExternalFiles(plan, begun.planned))]
  // The files are read while Git reads the status. Only the entries have to wait for that.
  const [{ checkpoint, difference }, observed] = await allEnded([compare(), snapshots.observe(planned, reading)])
  const mayWriteAnyFile = plan.reach !== 'own-paths'
  const facts = { ...times, planned: new Set(planned.map(idOf)), mayWriteAnyFile, isTransfer: plan.isTransfer }
  const attribution = await attribute(repository, facts, difference)
  const { items, unsaved } = await earlierItemsOf(snapshots, attribution, plan.reach === 'hooks')
  const unplanned = items.filter((item) => !facts.planned.has(idOf(item)))
  const [all, laterOf] = [
    [...planned, ...unplanned],
    counterpartsIn([...observed, ...(await snapshots.observe(unplanned))]),
  ]
  const [before, after] = [[] as Item[], [] as Item[]]
  for (const [at, item] of all.entries()) {
    const later = laterOf(item, at)!
    if (sameValue(item, later)) continue
    before.push(item)
    after.push(later)
  }

  const isInWhole = isInWholeRepository(repository.location.root, plan)
  const surprises = surprisesIn(plan.changes, changesBetween(before, after)).filter((each) => !isInWhole(each))
  // A plan names a reflog or ORIG_HEAD only if the command is about it.
  const isUndoable = before.some((item) => !isIncidental(item) || facts.planned.has(idOf(item)))
  // A failure counts as the planned stop, such as for a conflict, only if every predicted change has happened.
  const isAsPlanned = isUndoable && !surprises.some(({ predicted }) => predicted)
  const outcome = record.outcome === 'halted' && !isAsPlanned ? 'failed' : record.outcome
  // A run that failed did not get to its plan, so only what it did beyond that is worth naming.
  const named = surprises.filter(({ predicted }) => outcome === 'done' || outcome === 'halted' || !predicted)
  if (isUndoable && refsAmong(before).length > 0) await snapshots.keepCommits(BEFORE, before, await tipsIn(checkpoint))
  return {
    record: { ...record, outcome, surprises: named.slice(0, MAX_SURPRISES), notes: notesOn(attribution, unsaved) },
    checkpoint,
    difference,
    before: isUndoable ? before : [],
    after,
    doubtful: attribution.doubtful,
  }
}

export async function observeWithoutPlan(
  repository: RunContext,
  { commands }: PreparedPlan,
  record: JournalRecord,
  times: Times,
): Promise<Findings> {
  const baseline = await loadBaseline(repository, record.id)
  if (!baseline) throw new ProblemError('The checkpoint from before it is gone.')
  const { summary, ...found } = await observeRun(repository, record.id, baseline)
  const isUndoable = found.before.some((item) => !isIncidental(item) || item.kind === 'reflog')
  return {
    ...found,
    record: { ...record, ...summary },
    before: isUndoable ? found.before : [],
    doubtful: await doubtsWithoutPreview(repository.git, { commands, ...times }, found),
  }
}

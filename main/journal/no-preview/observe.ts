// Works out what a run without a preview has changed. All that differs from its baseline counts as its own.
import { isDeepStrictEqual } from 'node:util'
import type { JournalEntry } from '../../../shared/model/journal'
import { displayPath, toBytes, type Bytes } from '../../../shared/util/bytes'
import { listOf } from '../../../shared/util/wording'
import { mapInTurns } from '../../fs/in-turns'
import { foldersAbove } from '../../fs/inspect'
import { lstat } from '../../fs/sync'
import type { Git } from '../../git/git'
import { readCheckedOutBranches } from '../../git/refs/for-each-ref'
import { messageOfMove, readRecentMoves } from '../../git/refs/recent-moves'
import { earlierItemsOf } from '../checkpoint/as-items'
import type { Checkpoint } from '../checkpoint/checkpoint'
import {
  entryOfFile,
  fullPathOf,
  refDifferences,
  sameEntries,
  sameFile,
  type PathDifference,
} from '../checkpoint/difference'
import type { JournalContext } from '../context'
import { changesBetween, movesMade, nameOf } from '../effects'
import { byId, idOf, sameValue, type Item } from '../items'
import { BEFORE } from '../journal'
import { hasLostEntries } from '../snapshot/reflogs'
import type { RefItem } from '../snapshot/refs'
import { refsAmong } from '../snapshot/restore'
import { writableIn } from '../snapshot/sections'
import { isRemoteTracking } from '../store/tips'
import { tipsIn } from '../timeline/keep-commits'
import { captureNow, withHiddenFiles } from '../timeline/record'
import type { Baseline } from './baseline'
import { earlierFolders, readUntrackedFolders } from './folders'
import { ignoredIn, notesOnUncovered, readUncovered } from './uncovered'

const MAX_CHANGES_LISTED = 1000
const MAX_PUSHES_CHECKED = 50
/** A file's times can lag this far behind the clock. */
const CLOCK_LAG_MS = 16

const sentence = (names: string[], write: (list: string) => string) =>
  names.length > 0 ? [write(listOf(names, 10))] : []

/** The message of the ref's newest reflog entry. */
export const lastMoveOf = async (git: Git, name: string): Promise<string> =>
  messageOfMove((await readRecentMoves(git, name, 1))[0] ?? '')

/** Of the refs that have changed: those that a push moved, and the branches that another worktree has checked out. */
async function refsToLeave(git: Git, items: RefItem[]) {
  const refs = items.filter(({ kind, scope }) => kind === 'ref' && scope === '')
  const holders = refs.length > 0 ? await readCheckedOutBranches(git) : null
  const pushed: RefItem[] = []
  for (const item of refs.filter(({ name }) => isRemoteTracking(name)).slice(0, MAX_PUSHES_CHECKED))
    if ((await lastMoveOf(git, item.name)) === 'update by push') pushed.push(item)
  return { pushed, elsewhere: refs.filter(({ name }) => (holders?.get(name) ?? git.folder) !== git.folder) }
}

/** The changed items of snapshot 1, with their earlier values. A reflog that has only grown is left as it is. */
async function changedBeyondCheckpoint(repository: JournalContext, id: number, now: Checkpoint) {
  const snapshots = repository.snapshotsOf(id)
  const saved = refsAmong(await snapshots.load(BEFORE)).filter(({ scope }) =>
    now.trees.some((tree) => tree.scope === scope),
  )
  const present = byId(await snapshots.observe(saved))
  const hasChanged = (item: Item, later: Item) =>
    item.kind === 'reflog' ? hasLostEntries(item, later as typeof item) : !sameValue(item, later)
  return {
    saved: byId(saved),
    changed: saved.filter((item) => hasChanged(item, present.get(idOf(item))!)),
  }
}

/** A file that the earlier checkpoint lacks may have been there, and ignored. Undo must not delete its only copy. */
async function withoutOlderFiles(git: Git, { uncovered, time }: Baseline, paths: PathDifference[]) {
  const wasIgnored = ignoredIn(uncovered)
  const listed = new Set<string>(uncovered.ignored)
  const deleted = new Set(
    paths.flatMap(({ from, to }) => (to.file.is === 'missing' ? (entryOfFile(from.file)?.oid ?? []) : [])),
  )
  const isOlder = await mapInTurns(paths, (change) => {
    if (change.from.file.is !== 'missing' || listed.size === 0) return false
    const path = fullPathOf(change)
    const stats = lstat(`${toBytes(git.folder)}/${path}`)
    const isOld = stats !== null && (stats.birthtimeMs || stats.ctimeMs) < time - CLOCK_LAG_MS
    // A moved file is as old, but has a copy unless it was ignored.
    return listed.has(path) || (isOld && (wasIgnored(path) || !deleted.has(entryOfFile(change.to.file)?.oid ?? '')))
  })
  return paths.filter((_, at) => !isOlder[at])
}

/** Nested repositories, submodules and folders with too many files, if they have come or gone. */
async function foldersLeftOut(then: Checkpoint, now: Checkpoint): Promise<string[]> {
  const scopes = [then, now].map(({ trees }) => trees.map(({ scope }) => scope))
  const keys = await then.trees[0]!.files.keysUnlike(now.trees[0]!.files)
  const submodules = scopes.flat().filter((scope) => !scopes.every((each) => each.includes(scope)))
  return [...new Set([...keys.filter((key) => /(^|\/)$/.test(key)), ...submodules])].map(
    (path) => displayPath(path as Bytes) || './',
  )
}

/** A test of whether a path is one of these files, or a folder above one. */
function isAmong(files: PathDifference[]): (path: Bytes) => boolean {
  const paths = files.map(fullPathOf)
  const all = new Set<string>([...paths, ...foldersAbove(paths).map((folder) => `${folder}/`)])
  return (path) => all.has(path)
}

/** Keeps the commits that the run has dropped, and returns the earlier values of all but files and index entries. */
async function observeRefs(repository: JournalContext, id: number, then: Checkpoint, now: Checkpoint) {
  const [differences, { saved, changed }] = await Promise.all([
    refDifferences(then, now),
    changedBeyondCheckpoint(repository, id, now),
  ])
  const unsaved = differences.flatMap(({ from, to }) => (from || saved.has(idOf(to!)) ? [] : to!))
  const all = [...byId([...differences.flatMap(({ from }) => from ?? []), ...changed]).values()] as RefItem[]
  // The backups of filter-branch are meant to be deleted soon, so they do not count as holding a commit.
  const tips = new Map([...(await tipsIn(now))].filter(([name]) => !name.startsWith('refs/original/')))
  await repository.snapshotsOf(id).keepCommits(BEFORE, all, tips, repository.journal.store.heldFolder)

  const { pushed, elsewhere } = await refsToLeave(repository.git, all)
  const left = new Set([...pushed, ...elsewhere].map(({ name }) => name))
  const notes = [
    ...sentence(pushed.map(nameOf), (list) => `Undo cannot take back a push, and leaves ${list}.`),
    ...sentence(elsewhere.map(nameOf), (list) => `Undo leaves ${list}, which another worktree has checked out.`),
    ...sentence(unsaved.map(nameOf), (list) => `Undo cannot bring back ${list}, of which there is no copy.`),
  ]
  return { refs: all.filter(({ name }) => !left.has(name)), saved, notes }
}

/** Undo never writes the settings that say how the repository is stored. */
const isFormatOnly = (item: Item, later: Item) =>
  item.kind === 'section' &&
  isDeepStrictEqual(writableIn(item.name, item.value), writableIn(item.name, (later as typeof item).value))

/** The engine must have read the present state. `before` and `after` are the items that differ, in the same order. */
export async function observeRun(repository: JournalContext, id: number, baseline: Baseline) {
  const [{ git, journal, timeline }, snapshots] = [repository, repository.snapshotsOf(id)]
  const then = journal.store.checkpoints.open(baseline.checkpoint)
  const { checkpoint: forPoint } = await captureNow(repository, 'usual')
  const checkpoint = await withHiddenFiles(repository, forPoint)
  // The commits come first, since comparing the files needs them.
  const { refs, saved, notes } = await observeRefs(repository, id, then, checkpoint)
  const difference = await timeline.compare(then, checkpoint)
  const { paths } = difference
  const files = await withoutOlderFiles(
    git,
    baseline,
    paths.filter(({ from, to }) => !sameFile(from.file, to.file)),
  )
  const inSubmodules = difference.refs.flatMap(({ from }) => (from?.scope && !saved.has(idOf(from)) ? from : []))
  const changed = { files, entries: paths.filter((change) => !sameEntries(change)), refs: [...refs, ...inSubmodules] }
  const { items: fromCheckpoint, unsaved } = await earlierItemsOf(snapshots, changed, true)
  const uncovered = await readUncovered(git)
  const folders = earlierFolders(
    baseline.folders,
    await readUntrackedFolders(git, uncovered),
    baseline.time - CLOCK_LAG_MS,
  )
  const items = [...byId([...folders.made, ...fromCheckpoint, ...folders.kept]).values()]
  const later = byId(await snapshots.observe(items))
  const laterOf = (item: Item) => later.get(idOf(item))!
  const differing = items.filter((item) => !sameValue(item, laterOf(item)))
  const ofFormat = differing.filter((item) => isFormatOnly(item, laterOf(item)))
  const before = differing.filter((item) => !ofFormat.includes(item))
  const after = before.map(laterOf)
  const changes = changesBetween(before, after)
  const summary: Pick<JournalEntry, 'files' | 'observed' | 'notes'> = {
    files: changes.length,
    observed: { changes: changes.slice(0, MAX_CHANGES_LISTED), moves: movesMade(before, after) },
    notes: [
      ...sentence(unsaved, (list) => `Undo cannot bring back ${list}, of which there is no copy.`),
      ...notesOnUncovered(git, baseline.uncovered, uncovered, isAmong(files)),
      ...sentence(
        await foldersLeftOut(then, checkpoint),
        (list) => `Undo does not cover ${list}: a repository of its own, or too many files.`,
      ),
      ...notes,
      ...sentence(ofFormat.map(nameOf), (list) => `Undo leaves ${list}, which say how the repository is stored.`),
    ],
  }
  return { checkpoint: forPoint, difference, before, after, summary }
}

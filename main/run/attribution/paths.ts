// Judges the changes to files and index entries.
import { lstatSync, type BigIntStats } from 'node:fs'
import { lstat } from 'node:fs/promises'
import { join } from 'node:path'
import { tickOf } from '../../fs/file-stamp'
import { mapInTurns } from '../../fs/in-turns'
import { absolutePath, type Root } from '../../fs/inspect'
import {
  entryOfFile,
  fullPathOf,
  isStaged,
  keyOf,
  sameEntries,
  sameFile,
  type PathDifference,
} from '../../journal/checkpoint/difference'
import type { JournalContext } from '../../journal/context'
import { isLong, isPlanned, type RunFacts, type Verdict } from './run-facts'

/** The hook that ran when the file last changed. A file's time can lag behind the clock by up to `lagMs`. */
const hookAt = ({ hooks }: RunFacts, { ctimeMs }: BigIntStats, lagMs: number) =>
  hooks.find(({ start, end }) => ctimeMs > start - lagMs && ctimeMs <= end)

/** Whether the index was written during a hook that never started Git, and so by another program. */
async function isIndexByOther({ location }: JournalContext, { hooks }: RunFacts): Promise<boolean> {
  const stats = hooks.length > 0 && (await lstat(join(location.gitDir, 'index')).catch(() => null))
  return (
    !!stats && hooks.some(({ start, end, usedGit }) => !usedGit && stats.mtimeMs > start + 1 && stats.mtimeMs <= end)
  )
}

function judgeEntry(run: RunFacts, change: PathDifference, isByOther: boolean): Verdict {
  if (isPlanned(run, keyOf('entry', change)) || sameEntries(change)) return 'none'
  if (change.scope !== '') return 'run'
  if (isByOther) return 'other'
  // A formatter stages again what was staged before.
  return run.hooks.some(isLong) && !isStaged(change.from) ? 'doubtful' : 'run'
}

/** Null unless the path is a file now. */
function statsOf(root: Root, change: PathDifference): BigIntStats | null {
  try {
    const stats = lstatSync(absolutePath(root, fullPathOf(change)), { bigint: true, throwIfNoEntry: false })
    return stats && !stats.isDirectory() ? stats : null
  } catch {
    return null
  }
}

/** Git wrote this file as planned. Something else may have written it again. */
function judgePlannedFile(run: RunFacts, root: Root, change: PathDifference): Verdict {
  const stats = !['clean', 'missing'].includes(change.to.file.is) && statsOf(root, change)
  if (!stats) return 'none'
  // With no lag allowed, Git's own write just before a hook does not count as during it.
  const hook = hookAt(run, stats, 0)
  return (hook ? isLong(hook) : stats.ctimeMs > run.end) ? 'doubtful' : 'none'
}

/** A file that the earlier checkpoint lacks goes only with its index entry. */
function judgeNewFile(
  run: RunFacts,
  { to }: PathDifference,
  stats: BigIntStats,
  ofEntry: Verdict,
  wasMoved: boolean,
): Verdict {
  // An older file was ignored before, and there is no copy of it. One in a moved folder is as old, but has a copy.
  if (stats.birthtimeMs < Math.floor(run.start) && !wasMoved) return 'none'
  return to.entries.length > 0 && ofEntry !== 'none' ? ofEntry : 'other'
}

function judgeEditedFile(run: RunFacts, change: PathDifference, stats: BigIntStats, ofEntry: Verdict): Verdict {
  // Only its status changed, as when it was staged or is ignored now.
  if (stats.ctimeMs < Math.floor(run.start)) return 'none'
  const [hook, isClean] = [hookAt(run, stats, tickOf(stats)), change.to.file.is === 'clean']
  // Git checked it out, or a hook wrote it and it was then staged.
  if (isClean && (hook ? !sameEntries(change) : run.mayWriteAnyFile)) return ofEntry === 'none' ? 'run' : ofEntry
  return !hook ? 'other' : isLong(hook) ? 'doubtful' : 'run'
}

export async function judgePaths(repository: JournalContext, run: RunFacts, paths: PathDifference[]) {
  const isByOther = await isIndexByOther(repository, run)
  const deleted = new Set(
    paths.flatMap(({ from, to }) => (to.file.is === 'missing' ? (entryOfFile(from.file)?.oid ?? []) : [])),
  )
  const judgeFile = (change: PathDifference, ofEntry: Verdict): Verdict => {
    const { from, to } = change
    if (sameFile(from.file, to.file)) return 'none'
    if (isPlanned(run, keyOf('file', change))) return judgePlannedFile(run, repository.git, change)
    const stats = statsOf(repository.git, change)
    if (from.file.is === 'missing')
      return stats ? judgeNewFile(run, change, stats, ofEntry, deleted.has(entryOfFile(to.file)?.oid ?? '')) : 'none'
    if (stats) return judgeEditedFile(run, change, stats, ofEntry)
    // To bring back a deleted file overwrites nothing, so that needs no consent.
    return run.hooks.length > 0 || run.mayWriteAnyFile || ofEntry === 'run' ? 'run' : 'other'
  }
  const judged = await mapInTurns(paths, (change) => {
    const ofEntry = judgeEntry(run, change, isByOther)
    return { change, ofEntry, ofFile: judgeFile(change, ofEntry) }
  })
  // If a file was edited while no hook ran, another program is at work, and may have edited the others too.
  if (judged.some(({ change, ofFile }) => ofFile === 'other' && change.from.file.is !== 'missing'))
    for (const each of judged) if (each.ofFile === 'run' && each.change.to.file.is === 'saved') each.ofFile = 'doubtful'
  return judged
}

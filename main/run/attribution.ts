// Decides which of the changes during a run are the run's own. The system does not say who wrote a file, so this goes by
// when each was written, and by when Git was waiting for a hook.
import type { BigIntStats } from 'node:fs'
import { lstat } from 'node:fs/promises'
import { join } from 'node:path'
import { asBytes, displayPath, type Bytes } from '../../shared/util/bytes'
import { mapLimited } from '../../shared/util/concurrency'
import { tickOf } from '../fs/file-stamp'
import { absolutePath } from '../fs/inspect'
import type { HookRun } from '../git/hook-trace'
import { readCheckedOutBranches } from '../git/refs/for-each-ref'
import {
  entryOfFile,
  isStaged,
  sameEntries,
  sameFile,
  type Difference,
  type PathDifference,
} from '../journal/checkpoint/difference'
import type { JournalContext } from '../journal/context'
import { nameOf } from '../journal/effects'
import { idOf, isIncidental, type Key } from '../journal/items'
import type { RefItem } from '../journal/snapshot/refs'
import { isRemoteTracking } from '../journal/store/tips'

/** In a longer time, the user can have gone to an editor or a terminal and changed something. */
const SHORT_HOOK_MS = 500

export interface RunFacts {
  /** When the commands started, by the file system's clock, and when they ended. */
  start: number
  end: number
  hooks: HookRun[]
  /** The ids of the items that the plan covers. */
  planned: ReadonlySet<string>
  /** The plan writes files, and is not confined to those that it names. */
  mayWriteAnyFile: boolean
  isTransfer: boolean
}

/** The changes that the plan did not cover. */
export interface Attribution {
  /** These are the run's. Undo restores their earlier side. */
  files: PathDifference[]
  entries: PathDifference[]
  refs: RefItem[]
  /** The names of the changes, planned or not, that may be another program's. Undo asks before it takes them back. */
  doubtful: string[]
  /** The names of the changes that undo leaves alone. */
  others: string[]
  /** The files that the run changed, and that the checkpoint before it had left out. */
  unsaved: string[]
}

type Verdict = 'unchanged' | 'run' | 'doubtful' | 'other'

const fullPath = ({ scope, path }: PathDifference): Bytes => asBytes(scope + path)
const isLong = ({ start, end }: HookRun) => end - start > SHORT_HOOK_MS
const keyOf = (kind: 'file' | 'entry', { scope, path }: PathDifference): Key => ({ kind, scope, name: path })

/** A file's time can lag behind the clock. `isStrict` rules out what was written just before the hook began. */
const hookAt = ({ hooks }: RunFacts, stats: BigIntStats, isStrict: boolean) =>
  hooks.find(({ start, end }) => stats.ctimeMs > start - (isStrict ? 0 : tickOf(stats)) && stats.ctimeMs <= end)

/** A hook that never started Git cannot have written the index. */
async function isIndexOthers({ location }: JournalContext, run: RunFacts): Promise<boolean> {
  const stats = await lstat(join(location.gitDir, 'index')).catch(() => null)
  const hook = stats && run.hooks.find(({ start, end }) => stats.mtimeMs > start + 1 && stats.mtimeMs <= end)
  return hook?.usedGit === false
}

function judgeEntry(run: RunFacts, change: PathDifference, isOthers: boolean): Verdict {
  if (run.planned.has(idOf(keyOf('entry', change))) || sameEntries(change)) return 'unchanged'
  if (isOthers && change.scope === '') return 'other'
  // A formatter stages again what was staged before.
  return run.hooks.some(isLong) && !isStaged(change.from) && change.scope === '' ? 'doubtful' : 'run'
}

function judgeFile(
  run: RunFacts,
  change: PathDifference,
  stats: BigIntStats | null,
  ofEntry: Verdict,
  moved: Set<unknown>,
): Verdict {
  const { from, to } = change
  const isClean = to.file.is === 'clean'
  if (run.planned.has(idOf(keyOf('file', change)))) {
    if (!stats || isClean || stats.isDirectory()) return 'unchanged'
    const hook = hookAt(run, stats, true)
    return (hook ? isLong(hook) : stats.ctimeMs > run.end) ? 'doubtful' : 'unchanged'
  }
  if (!stats || stats.isDirectory()) {
    // To bring back a deleted file overwrites nothing.
    return from.file.is === 'missing' ? 'unchanged' : run.hooks.length > 0 || run.mayWriteAnyFile ? 'run' : 'other'
  }
  // Only its status changed, as when it was staged or is ignored now. A file in a moved folder keeps its time too.
  const wasMoved = from.file.is === 'missing' && moved.has(entryOfFile(to.file)?.oid)
  if (stats.ctimeMs < Math.floor(run.start) && !wasMoved) return 'unchanged'
  if (from.file.is === 'missing') {
    // A new file goes only with its index entry. One that is older than the run was ignored, and has no copy.
    const isNew = wasMoved || stats.birthtimeMs >= Math.floor(run.start)
    return isNew && to.entries.length > 0 && ofEntry !== 'unchanged' ? ofEntry : isNew ? 'other' : 'unchanged'
  }
  const hook = hookAt(run, stats, false)
  // The file was written and then staged, or Git checked it out.
  if (isClean && !sameEntries(change) && (hook ?? run.mayWriteAnyFile)) return ofEntry === 'unchanged' ? 'run' : ofEntry
  if (isClean && !hook && run.mayWriteAnyFile) return 'run'
  return !hook ? 'other' : isLong(hook) ? 'doubtful' : 'run'
}

async function judgeRefs({ git }: JournalContext, run: RunFacts, { refs }: Difference) {
  const unplanned = refs.flatMap(({ from }) => (from && !run.planned.has(idOf(from)) ? from : []))
  const isBranch = ({ kind, name }: Key) => kind === 'ref' && name.startsWith('refs/heads/')
  const holders = unplanned.some(isBranch) ? await readCheckedOutBranches(git) : null
  const judge = (item: RefItem): Verdict => {
    const { kind, name, scope } = item
    if (kind === 'gitFile' || kind === 'gitFolder' || name.startsWith('refs/notes/')) return 'run'
    if (scope !== '') return run.hooks.some(({ usedGit }) => usedGit) ? 'run' : 'other'
    // These only mirror a remote, and undo cannot take back a transfer.
    if (isRemoteTracking(name) || run.isTransfer) return 'unchanged'
    if (isBranch(item) && (holders?.get(name) ?? git.folder) !== git.folder) return 'other'
    return run.hooks.some(isLong) && !isIncidental(item) ? 'doubtful' : 'run'
  }
  return unplanned.map((item) => ({ item, verdict: judge(item) }))
}

export async function attribute(
  repository: JournalContext,
  run: RunFacts,
  difference: Difference,
): Promise<Attribution> {
  const found: Attribution = { files: [], entries: [], refs: [], doubtful: [], others: [], unsaved: [] }
  const sort = <T>(verdict: Verdict, name: string, list: T[], change: T) => {
    if (verdict === 'run' || verdict === 'doubtful') list.push(change)
    if (verdict === 'doubtful' || verdict === 'other') found[verdict === 'other' ? 'others' : 'doubtful'].push(name)
  }
  const isOthers = run.hooks.length > 0 && (await isIndexOthers(repository, run))
  const deleted = difference.paths.filter(({ to }) => to.file.is === 'missing')
  const moved = new Set(deleted.flatMap(({ from }) => entryOfFile(from.file)?.oid ?? []))
  const judged = await mapLimited(difference.paths, async (change) => {
    const ofEntry = judgeEntry(run, change, isOthers)
    if (sameFile(change.from.file, change.to.file)) return { change, ofEntry, ofFile: 'unchanged' as Verdict }
    const stats = await lstat(absolutePath(repository.git, fullPath(change)), { bigint: true }).catch(() => null)
    return { change, ofEntry, ofFile: judgeFile(run, change, stats, ofEntry, moved) }
  })
  // If a file was edited while no hook ran, another program is at work, and may have edited the others too.
  const isShared = judged.some(({ change, ofFile }) => ofFile === 'other' && change.from.file.is !== 'missing')
  for (const { change, ofEntry, ofFile } of judged) {
    const name = displayPath(fullPath(change))
    sort(ofEntry, `${name} (staged)`, found.entries, change)
    const isPlanned = run.planned.has(idOf(keyOf('file', change)))
    if (change.from.file.is === 'left-out' && !isPlanned && ofFile !== 'unchanged' && ofFile !== 'other')
      found.unsaved.push(name)
    else
      sort(
        isShared && ofFile === 'run' && change.to.file.is === 'saved' ? 'doubtful' : ofFile,
        name,
        isPlanned ? [] : found.files,
        change,
      )
  }
  for (const { item, verdict } of await judgeRefs(repository, run, difference))
    sort(verdict, nameOf(item), found.refs, item)
  return found
}

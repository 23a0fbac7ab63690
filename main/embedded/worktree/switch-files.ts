// Switches the index and the working tree from one commit's files to another's.
import { asBytes } from '../../../shared/util/bytes'
import { isSubmodule, sameEntry } from '../../../shared/model/entry'
import { ancestorsOf } from '../../../shared/util/paths'
import { Failure, unsupported } from '../call'
import { diffFiles, type Files } from '../store/trees'
import { staged, type Index } from '../store/staging-area'
import { findOthers } from './others'
import { isFlagged, type Worktree } from './worktree'
import { requireSafePath, writeFiles, type Edits } from './write'

/** What a commit of the index would hold. */
export function committable(index: Index): Files {
  const paths = index.paths.filter((path) => index.entry(path)?.intentToAdd === false)
  return new Map(paths.map((path) => [path, index.entry(path)!]))
}

export function inTheWay(paths: Iterable<string>, what = 'local changes to these files'): Failure {
  const list = [...new Set(paths)].map((path) => `\n\t${path}`).join('')
  return new Failure(`${what} would be overwritten:${list}`, 1)
}

function untrackedInTheWay(tree: Worktree, path: string, keepsIgnored: boolean): string[] {
  const blocker = [...ancestorsOf(asBytes(path)), path].find((each) => tree.stat(each)?.isDirectory() === false)
  const counts = (isIgnored: boolean) => keepsIgnored || !isIgnored
  if (blocker) return !tree.index.has(blocker) && counts(tree.ignores.has(blocker, false)) ? [blocker] : []
  if (!tree.stat(path)) return []
  const inside = findOthers(tree, () => true, `${path}/`)
  return inside.filter(({ kind, isIgnored }) => kind !== 'folder' && counts(isIgnored)).map((other) => other.path)
}

/** Makes the edits, or throws if they would lose work. An untracked file at a path in `vacated` is refused too. */
async function editSafely(tree: Worktree, edits: Edits, { keepsIgnored = false, vacated = [] as string[] }) {
  const { index } = tree
  const edited: string[] = []
  for (const [path, next] of edits) {
    const entry = index.entry(path)
    if (entry && tree.stat(path) && !(await tree.holds(path, entry))) edited.push(path)
    const staying = next && !entry && index.inTheWayOf(path).find((other) => edits.get(other) !== null)
    if (staying) throw unsupported(`${path} cannot come while ${staying} is staged, as one is a file and one a folder`)
  }
  if (edited.length > 0) throw inTheWay(edited)
  const arriving = [...edits.keys()].filter((path) => !index.has(path))
  const untracked = [...arriving, ...vacated].flatMap((path) => untrackedInTheWay(tree, path, keepsIgnored))
  if (untracked.length > 0) throw inTheWay(untracked, 'these untracked files')
  await writeFiles(tree, edits)
  index.resolved.clear()
}

/** Switches from one tree to another, and keeps local changes to the files that are the same in both. */
export async function carryOver(tree: Worktree, from: Files, to: Files, { keepsIgnored = false } = {}): Promise<void> {
  const { index } = tree
  const edits: Edits = new Map()
  const [blocked, vacated]: [string[], string[]] = [[], []]
  for (const difference of diffFiles(index.isUnborn ? new Map() : from, to)) {
    const entry = index.entry(difference.path)
    if (!entry && !difference.to) vacated.push(difference.path)
    else if (sameEntry(entry, difference.to)) continue
    else if (sameEntry(entry, difference.from)) edits.set(difference.path, difference.to ?? null)
    else blocked.push(difference.path)
  }
  if (blocked.length > 0) throw inTheWay(blocked)
  await editSafely(tree, edits, { keepsIgnored, vacated })
}

function editsToward({ index }: Worktree, to: Files): Edits {
  const edits: Edits = new Map(index.paths.filter((path) => !to.has(path)).map((path) => [path, null]))
  for (const [path, entry] of to) if (!sameEntry(index.entry(path), entry)) edits.set(path, entry)
  return edits
}

/** Discards staged changes and conflicts, and keeps unstaged changes, as `reset --merge` does. */
export const dropStaged = (tree: Worktree, to: Files): Promise<void> => editSafely(tree, editsToward(tree, to), {})

/** Discards every local change, as `reset --hard` does. */
export async function overwrite(tree: Worktree, to: Files): Promise<void> {
  const edits = editsToward(tree, to)
  for (const [path, wanted] of to) {
    const entry = tree.index.entry(path)
    if (edits.has(path) || isFlagged(entry!) || isSubmodule(entry)) continue
    if (!tree.looksUnchanged(path, entry!) || !(await tree.holds(path, entry!))) edits.set(path, wanted)
  }
  await writeFiles(tree, edits)
  tree.index.resolved.clear()
}

/** Sets these entries, and leaves the files alone. */
export function resetEntries({ index }: Worktree, to: Files, paths: Iterable<string>): void {
  for (const path of paths) {
    const [entry, wanted] = [index.entry(path), to.get(path)]
    if (!wanted) index.remove(path)
    else if (!sameEntry(entry, wanted)) {
      requireSafePath(path)
      index.set(path, staged(wanted))
    }
  }
}

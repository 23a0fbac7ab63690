// What `git sparse-checkout` does to the working tree. A rehearsal would have to copy every file, and a repository that
// wants a sparse checkout is large.
import type { DiffSide } from '../../../shared/diff/diff'
import { isSubmodule } from '../../../shared/model/entry'
import type { Effect } from '../../../shared/model/plan'
import { positionsIn } from '../../../shared/pathspec/match-element'
import type { Cone } from '../../../shared/features/sparse/cone'
import type { Bytes } from '../../../shared/util/bytes'
import { isBefore } from '../../../shared/util/git-version'
import { ancestorsOf } from '../../../shared/util/paths'
import { cannotPredict } from '../../plan/refusal'
import type { Simulation } from '../../plan/simulate/simulation'
import { allPositions } from '../../state/sources'
import type { RepositoryState } from '../../state/state'

export interface SparseEffect {
  coming: Bytes[]
  going: Bytes[]
  /** Files outside the cone that Git leaves, as they have changes or are not tracked. */
  staying: { path: Bytes; reason: string }[]
  /** Ignored files, which Git deletes with the folder that they are in. */
  ignored: Bytes[]
}

const foldersOf = (paths: readonly Bytes[]) => [...new Set(paths.flatMap(ancestorsOf))]

/** Declines the states in which Git's versions differ, or in which it leaves a file out without saying so. */
async function declineUnusual(state: RepositoryState, skipped: Bytes[]): Promise<void> {
  const isUnusual = (at: number) =>
    (state.isFlaggedAt(at) && !state.isSkippedAt(at)) || state.statusAt(at)?.unstaged === 'A'
  if (state.changed.some(({ conflict }) => conflict) || allPositions(state.table).some(isUnusual))
    throw cannotPredict('a sparse checkout with conflicts or flagged files')
  const folders = foldersOf(skipped)
  const found = await state.inspect(folders)
  const present = new Set(folders.filter((_, at) => found[at]))
  const mayBeThere = skipped.filter((path) => ancestorsOf(path).every((folder) => present.has(folder)))
  const inTheWay = (await state.inspect(mayBeThere)).some(
    (entry, at) => entry && !state.submodules.has(mayBeThere[at]!),
  )
  if (inTheWay || found.some((entry) => entry && entry.kind !== 'folder'))
    throw cannotPredict('a sparse checkout with files where it has left them out')
}

/** From 2.34, Git deletes each folder outside the cone that has nothing left but ignored files. */
async function clearFolders(simulation: Simulation, cone: Cone, outside: Bytes[], kept: Bytes[], effect: SparseEffect) {
  const { state } = simulation
  const held = new Set(foldersOf(kept))
  const topmost = (path: Bytes) =>
    ancestorsOf(path).find((folder) => !held.has(folder) && cone.coverOf(folder) === 'none')
  const tops = [...new Set(outside.flatMap((path) => topmost(path) ?? []))]
  const found = await state.inspect(tops)
  const deletesIgnored = !isBefore(await state.constants.version(), 2, 34)
  for (const top of tops.filter((_, at) => found[at]?.kind === 'folder')) {
    const untracked = positionsIn(state.table.startingWith(`${top}/`)).filter((at) => state.statusAt(at)?.untracked)
    for (const path of state.table.pathsAt(untracked)) effect.staying.push({ path, reason: 'Not tracked, so it stays' })
    if (untracked.length > 0 || !deletesIgnored) continue
    const { files, folders } = await state.listBelow(top)
    for (const folder of folders) simulation.folders.push(folder)
    for (const path of files) if (!state.isTrackedAt(state.positionOf(path))) effect.ignored.push(path)
  }
}

/** With no cone, every file is checked out. */
export async function simulateSparse(simulation: Simulation, cone: Cone | null): Promise<SparseEffect> {
  const { state } = simulation
  const tracked = allPositions(state.table).filter((at) => state.isTrackedAt(at))
  await declineUnusual(state, state.table.pathsAt(tracked.filter((at) => state.isSkippedAt(at))))

  const effect: SparseEffect = { coming: [], going: [], staying: [], ignored: [] }
  const [outside, kept]: [Bytes[], Bytes[]] = [[], []]
  const record = (path: Bytes, worktree: Effect, result: DiffSide = null) =>
    simulation.rehearsed.set(path, { path, index: null, worktree, result })
  for (const at of tracked) {
    const path = state.table.at(at)
    const [isWanted, isSkipped] = [cone?.hasFile(path) ?? true, state.isSkippedAt(at)]
    if (isWanted && !isSkipped) continue
    const [entry, unstaged] = [state.entriesAt(at)[0]!, state.statusAt(at)?.unstaged]
    if (!isWanted) outside.push(path)
    if (isSubmodule(entry)) {
      // Git flags the entry, and makes or removes only an empty folder.
      kept.push(path)
      record(path, null)
    } else if (isWanted) {
      effect.coming.push(path)
      record(path, 'add', { kind: 'blob', oid: entry.oid, mode: entry.mode })
    } else if (unstaged && unstaged !== 'D') {
      kept.push(path)
      effect.staying.push({ path, reason: 'Edited, so it stays' })
    } else if (!isSkipped) {
      if (!unstaged) effect.going.push(path)
      record(path, unstaged ? null : 'delete')
    }
  }
  if (cone) await clearFolders(simulation, cone, outside, kept, effect)
  for (const path of effect.ignored) record(path, 'delete')
  return effect
}

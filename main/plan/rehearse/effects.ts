import { displayPath, visible, type Bytes } from '../../../shared/util/bytes'
import type { DiffSide } from '../../../shared/diff/diff'
import { warning } from '../../../shared/pathspec/advice/advice'
import type { Change } from '../../../shared/model/plan'
import { holdsSecret } from '../../../shared/features/remotes/secrets'
import { cannotPredict } from '../refusal'
import type { Simulation } from '../simulate/simulation'
import type { Request } from '../verb'
import type { RehearsalResult } from '../../git/scratch/rehearsal'
import type { WrittenFile } from '../../fs/file-copies'
import type { FinalAttempt } from './attempts'

const LFS_POINTER = 'version https://git-lfs'

export function recordRefs({ simulation, advice }: Request, { refs }: RehearsalResult): void {
  const isBranch = (name: string) => name.startsWith('refs/heads/')
  const comesOrGoes = refs.refs.filter(({ name, from, to }) => isBranch(name) && (from === null || to === null))
  simulation.moves.push('head', 'operation', 'stash')
  simulation.refs.push(...refs.refs.map(({ name }) => name))
  simulation.reflogs.push(
    ...comesOrGoes.map(({ name }) => name).filter((name) => name !== refs.head.from || name !== refs.head.to),
  )
  for (const { name, from, to } of refs.sections) {
    const message = `Undo leaves the settings ${visible(name)} alone: they hold a password or token, of which no copy is kept.`
    if ([...from, ...to].some(([, value]) => holdsSecret(value))) advice.push(warning('side-effect', null, message))
    else simulation.sections.push(name)
  }
  simulation.heads.push(...refs.otherHeads.filter((name) => !refs.newHeads.includes(name)))
}

/**
 * Records in the simulation what the rehearsal did to files and index entries. Returns the changes and the conflicts.
 */
export function recordFiles(simulation: Simulation, { worktree, listing, inIndex, refs }: FinalAttempt) {
  const { state } = simulation
  const [lost] = worktree.removedRepositories
  if (lost !== undefined)
    throw cannotPredict(`the removal of ${displayPath(lost)}, a nested repository`, 'Move it away first.')

  const written = new Map(worktree.written.map((file) => [file.path, file]))
  const positions = new Map(listing.paths.flatMap((path, at) => (inIndex.has(path) ? [[path, at] as const] : [])))
  const made = new Set(refs.made)
  const resultOf = (path: Bytes, file: WrittenFile | undefined): DiffSide | undefined => {
    const [entry] = positions.has(path) ? listing.entriesAt(positions.get(path)!) : []
    const blob =
      entry?.stage === 0 && !made.has(entry.oid)
        ? ({ kind: 'blob', oid: entry.oid, mode: entry.mode } as const)
        : undefined
    if (!file?.effect) return entry ? blob : null
    if (file.effect === 'delete') return null
    return (state.status(path) ? undefined : blob) ?? (file.result && { kind: 'content', ...file.result }) ?? blob
  }

  const changes: Change[] = []
  for (const path of new Set([...inIndex.keys(), ...written.keys(), ...refs.visited])) {
    const file = written.get(path)
    // A rehearsal downloads nothing, so it writes an LFS pointer where the real run would write the same content again.
    const isSameLargeFile =
      file?.effect === 'modify' &&
      !inIndex.has(path) &&
      !state.status(path) &&
      file.result?.content.startsWith(LFS_POINTER)
    const change = { path, index: inIndex.get(path) ?? null, worktree: isSameLargeFile ? null : (file?.effect ?? null) }
    simulation.rehearsed.set(path, { ...change, result: resultOf(path, file) })
    if (change.index || change.worktree) changes.push(change)
  }
  simulation.folders.push(...worktree.removedFolders)
  return { changes, conflicts: listing.paths.filter((_, at) => listing.tagAt(at).toUpperCase() === 'M') }
}

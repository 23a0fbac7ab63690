import { asBytes, displayPath, visible, type Bytes } from '../../../shared/util/bytes'
import type { DiffSide } from '../../../shared/diff/diff'
import { warning, type Advice } from '../../../shared/pathspec/advice/advice'
import type { Change, Effect } from '../../../shared/model/plan'
import { holdsSecret } from '../../../shared/features/remotes/secrets'
import { allPositions } from '../../state/sources'
import { cannotPredict } from '../refusal'
import type { Simulation } from '../simulate/simulation'
import type { RefReport } from '../../git/scratch/ref-report'
import type { RepositoryReport, WorktreeReport } from '../../git/scratch/scratch-repository'
import type { WrittenFile } from '../../fs/file-copies'

export function recordRefs(simulation: Simulation, advice: Advice[], refs: RefReport): void {
  const isBranch = (name: string) => name.startsWith('refs/heads/')
  const comesOrGoes = refs.refs.filter(({ name, from, to }) => isBranch(name) && (from === null || to === null))
  simulation.moves.push('head', 'operation', 'stash')
  for (const { name } of refs.refs) simulation.refs.push(name)
  for (const { name } of comesOrGoes)
    if (name !== refs.head.from || name !== refs.head.to) simulation.reflogs.push(name)
  for (const { name, from, to } of refs.sections) {
    const message = `Undo leaves the settings ${visible(name)} alone: they hold a password or token, of which no copy is kept.`
    if ([...from, ...to].some(([, value]) => holdsSecret(value))) advice.push(warning('side-effect', null, message))
    else simulation.sections.push(name)
  }
  simulation.heads.push(...refs.otherHeads.filter((name) => !refs.newHeads.includes(name)))
}

/** The files of nested repositories that are moved or removed with them, and that the rehearsal had no copy of. */
async function filesOfMovedRepositories(simulation: Simulation, worktree: WorktreeReport): Promise<WrittenFile[]> {
  const { state } = simulation
  const [made] = worktree.newRepositories
  if (made !== undefined) throw cannotPredict(`the new repository ${displayPath(made)}`)
  const moved: WrittenFile[] = []
  for (const { path, to, hadFiles } of worktree.movedRepositories) {
    const top = hadFiles ? asBytes(`${path}/.git`) : path
    if ((await state.inspect([top]))[0]?.kind !== 'folder') continue
    const { files, folders } = await state.listBelow(top)
    for (const [at, each] of [...files, ...folders].entries()) {
      const destination = to === null ? null : asBytes(to + each.slice(path.length))
      if (at >= files.length) simulation.folders.push(each, ...(destination ? [destination] : []))
      else
        moved.push(
          { path: each, effect: 'delete' },
          ...(destination ? [{ path: destination, effect: 'add' as const }] : []),
        )
    }
  }
  return moved
}

/**
 * Records in the simulation what the rehearsal did to files and index entries, and returns the changes. `predicted` are
 * the effects on files that it did not write.
 */
export async function recordFiles(
  simulation: Simulation,
  { worktree, refs }: RepositoryReport,
  predicted: ReadonlyMap<Bytes, Effect> = new Map(),
): Promise<Change[]> {
  const { state } = simulation
  const { entries, newBlobs, passed, removedFolders } = worktree!
  const files = [
    ...[...predicted].map(([path, effect]): WrittenFile => ({ path, effect })),
    ...(await filesOfMovedRepositories(simulation, worktree!)),
    ...worktree!.written,
  ]
  const written = new Map(files.map((file) => [file.path, file]))
  const changed = new Map(entries.map((change) => [change.path, change]))
  const resultOf = (path: Bytes, file: WrittenFile | undefined): DiffSide | undefined => {
    const [entry] = changed.get(path)?.effect ? changed.get(path)!.to : []
    const isNew = entry && (entry.stage > 0 || newBlobs.has(entry.oid))
    const blob = entry && !isNew ? ({ kind: 'blob', oid: entry.oid, mode: entry.mode } as const) : undefined
    const content = entry?.stage === 0 ? newBlobs.get(entry.oid) : null
    const staged = typeof content === 'string' ? ({ kind: 'content', content, mode: entry!.mode } as const) : blob
    if (!file?.effect) return entry ? staged : null
    if (file.effect === 'delete') return null
    return (state.status(path) ? undefined : blob) ?? (file.result && { kind: 'content', ...file.result }) ?? staged
  }

  const changes: Change[] = []
  for (const path of new Set([...changed.keys(), ...written.keys(), ...refs.visited, ...passed])) {
    const file = written.get(path)
    const change = { path, index: changed.get(path)?.effect ?? null, worktree: file?.effect ?? null }
    simulation.rehearsed.set(path, { ...change, result: resultOf(path, file) })
    if (change.index || change.worktree) changes.push(change)
  }
  for (const folder of removedFolders) simulation.folders.push(folder)
  return changes
}

/** Once a checkout is sparse, any command clears skip-worktree where the file is on disk. Undo has to set it again. */
export async function recordSkippedFiles({ state, rehearsed }: Simulation): Promise<void> {
  const positions = state.index.hasFlags ? allPositions(state.table) : []
  const paths = state.table.pathsAt(positions.filter((at) => state.isSkippedAt(at)))
  const found = await state.inspect(paths)
  for (const path of paths.filter((path, at) => found[at] && !rehearsed.has(path)))
    rehearsed.set(path, { path, index: null, worktree: null, result: undefined })
}

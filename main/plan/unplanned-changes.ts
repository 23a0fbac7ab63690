import type { Bytes } from '../../shared/util/bytes'
import type { Change } from '../../shared/model/plan'
import type { Touched } from '../journal/touched'
import { indexEffects } from '../state/index-differences'
import type { RepositoryState } from '../state/state'

const changedOnlyIn = (state: RepositoryState, other: RepositoryState) =>
  state.changed.filter((file) => other.statusAt(file.position) !== file)

/** The changes between two states that the plan did not list, as far as the status can show them. */
export async function unplannedChanges(
  before: RepositoryState,
  after: RepositoryState,
  touched: Touched,
): Promise<Change[]> {
  const [entries, files] = [new Set(touched.entries), new Set(touched.files)]
  const inIndex = indexEffects(before.index, after.index)
  const rulesChanged = touched.files.some((path) => /(^|\/)\.git(ignore|attributes)$/.test(path))
  const diskOf = (state: RepositoryState, path: Bytes) => {
    const status = state.status(path)
    if (status?.untracked) return 'untracked'
    return state.isTrackedAt(state.positionOf(path)) && status?.unstaged !== 'D' ? (status?.unstaged ?? 'clean') : null
  }

  const changes = new Map<Bytes, Change>()
  for (const [path, index] of inIndex) if (!entries.has(path)) changes.set(path, { path, index, worktree: null })
  for (const { path, submodule, nested } of [...changedOnlyIn(before, after), ...changedOnlyIn(after, before)]) {
    // A change to the index entry or to the ignore and attribute rules changes the status, but not the file.
    if (rulesChanged || files.has(path) || entries.has(path) || inIndex.has(path) || submodule || nested) continue
    const [was, is] = [diskOf(before, path), diskOf(after, path)]
    if (was === is || (!is && (await after.inspect([path]))[0])) continue
    changes.set(path, { path, index: null, worktree: !was ? 'add' : !is ? 'delete' : 'modify' })
  }
  return [...changes.values()]
}

import type { Bytes } from '../../../shared/util/bytes'
import { isSubmodule, sameEntry, type Entry } from '../../../shared/model/entry'
import { ancestorsOf } from '../../../shared/util/paths'
import { positionsIn } from '../../../shared/pathspec/match-element'
import type { Effect } from '../../../shared/model/plan'
import type { RepositoryState } from '../../state/state'
import { onlySeemModified, stagesAs, type FileEntry } from '../../state/content'
import { filesThatAreFolders } from '../picked'

export type IndexEdit =
  | { kind: 'remove' }
  | { kind: 'entry'; entry: Entry }
  /** Staged from the file on disk. */
  | { kind: 'disk' }
  /** Changed in a way that no diff can show beforehand. */
  | { kind: 'rewrite' }

export const REMOVE = { kind: 'remove' } as const
export const FROM_DISK = { kind: 'disk' } as const
export const REWRITE = { kind: 'rewrite' } as const

/**
 * The index entries that `path` would replace: a file where it needs a folder, or the files in a folder of its name.
 */
export function entriesInTheWay(state: RepositoryState, path: Bytes): Bytes[] {
  if (state.status(path) && filesThatAreFolders(state).size === 0) return []
  const { table } = state
  return [
    ...ancestorsOf(path).map((folder) => table.positionOf(folder)),
    ...positionsIn(table.startingWith(`${path}/`)),
  ]
    .filter((position) => state.entriesAt(position)[0]?.stage === 0)
    .map((position) => table.at(position))
}

export async function indexEffectsOf(
  state: RepositoryState,
  edits: Map<Bytes, IndexEdit>,
): Promise<Map<Bytes, Effect>> {
  const effects = new Map<Bytes, Effect>()
  const modified: Bytes[] = []
  const toCompare: FileEntry[] = []

  for (const [path, edit] of edits) {
    const status = state.status(path)
    const position = status?.position ?? state.table.positionOf(path)
    const isTracked = state.isTrackedAt(position)
    if (edit.kind === 'remove') {
      if (isTracked) effects.set(path, 'delete')
      continue
    }
    if (!isTracked || status?.conflict) {
      for (const other of entriesInTheWay(state, path)) {
        edits.set(other, REMOVE)
        effects.set(other, 'delete')
      }
    }
    effects.set(path, isTracked ? 'modify' : 'add')
    if (!isTracked || edit.kind === 'rewrite') continue
    if (edit.kind === 'disk' && status?.unstaged === 'M' && !isSubmodule({ mode: status.diskMode ?? '' })) {
      modified.push(path)
      continue
    }
    const [current] = state.entriesAt(position)
    if (current!.stage > 0 || current!.intentToAdd) continue
    if (edit.kind === 'disk') toCompare.push({ ...current!, path })
    else if (sameEntry(current, edit.entry)) effects.delete(path)
  }

  for (const path of await onlySeemModified(state, modified)) effects.delete(path)
  const unchanged = await stagesAs(state, toCompare)
  toCompare.forEach(({ path }, at) => unchanged[at] && effects.delete(path))
  return effects
}

// Git matches each name against each file, so thousands of names are far slower than the few folders that hold them.
import type { Action } from '../../shared/model/action'
import type { Bytes } from '../../shared/util/bytes'
import { ancestorsOf, folderOf } from '../../shared/util/paths'
import { groupBy } from '../../shared/util/group-by'
import type { RepositoryState } from '../state/state'
import type { ChangedFile } from '../formats/parse-status'
import type { Verb } from './verb'

const MIN_NAMES_TO_FOLD = 200

function commonFolderOf(paths: Bytes[]): Bytes {
  let folder = folderOf(paths[0]!)
  for (const path of paths) while (!path.startsWith(folder)) folder = folderOf(folder)
  return folder
}

/** Replaces many file names with the folders that hold them. The caller must check that the effect is the same. */
export function withFolders(state: RepositoryState, verb: Verb, action: Action): Action | null {
  const { selection } = action
  if (selection.kind !== 'names' || selection.names.length < MIN_NAMES_TO_FOLD) return null
  const picked = new Set(selection.names)
  const wouldBeTaken = (file: ChangedFile) => file.conflict ?? verb.takesFromFolder?.(file) ?? file.staged
  const others = state.changed.filter((file) => !picked.has(file.path) && wouldBeTaken(file))
  const shared = new Set([...new Set(others.map(({ path }) => folderOf(path)))].flatMap(ancestorsOf))

  const groups = groupBy([...picked], (name) => ancestorsOf(name).find((folder) => !shared.has(folder)) ?? name)
  if (groups.size > picked.size / 2) return null
  const names = [...groups].map(([top, paths]) =>
    paths.length === 1 || paths.includes(top) ? paths : [commonFolderOf(paths)],
  )
  return { ...action, selection: { kind: 'names', names: names.flat() } }
}

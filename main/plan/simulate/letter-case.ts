// What core.ignorecase changes about a prediction.
import { asBytes, lowerCaseAscii, type Bytes } from '../../../shared/util/bytes'
import { ancestorsOf, baseName, folderOf } from '../../../shared/util/paths'
import type { Effect } from '../../../shared/model/plan'
import { perState, type RepositoryState } from '../../state/state'

export const ignoresCase = async (state: RepositoryState): Promise<boolean> =>
  (await state.config()).flag('core.ignorecase')

const trackedFolders = perState((state) => {
  const folders = new Set(state.index.paths.map(folderOf))
  return new Map([...folders].flatMap(ancestorsOf).map((folder) => [lowerCaseAscii(folder), folder]))
})

/** A new file is staged into its folders as the index spells them, whatever their case on disk. */
export function inIndexCase(state: RepositoryState, path: Bytes): Bytes {
  for (const folder of ancestorsOf(path).toReversed()) {
    const known = trackedFolders(state).get(lowerCaseAscii(folder))
    if (known) return asBytes(known + path.slice(folder.length))
  }
  return path
}

/**
 * On a disk that ignores case, Git removes a file before writing it, so `README` on disk can come back as `Readme`.
 * `effects` holds every path that is written or removed, and this adds the names that those files have on disk.
 */
export async function applyCaseRenames(state: RepositoryState, effects: Map<Bytes, Effect>): Promise<void> {
  const planned = new Map(effects)
  const paths = [...planned.keys()]
  for (const [at, spelled] of (await state.reader.spellings(paths)).entries()) {
    const path = paths[at]!
    const effect = planned.get(path)
    if (spelled === path) continue
    const isRenamed = planned.has(spelled) ? planned.get(spelled) === 'delete' : baseName(spelled) !== baseName(path)
    if (isRenamed && !planned.has(spelled)) effects.set(spelled, effect ? 'delete' : null)
    if (isRenamed && effects.get(spelled)) effects.set(path, effect === 'delete' ? null : 'add')
    // The file is written under its other spelling, and this spelling is not on disk, so nothing is deleted.
    else if (planned.has(spelled) && effect === 'delete') effects.set(path, null)
  }
}

// What core.ignorecase changes about a prediction.
import { asBytes, type Bytes } from '../../../shared/util/bytes'
import { ancestorsOf, baseName, folderOf } from '../../../shared/util/paths'
import type { Effect } from '../../../shared/model/plan'
import { perState, type RepositoryState } from '../../state/state'

export const ignoresCase = async (state: RepositoryState): Promise<boolean> =>
  (await state.config()).flag('core.ignorecase')

/** Git itself folds only ASCII. */
export const foldAsGit = (path: string): string => path.replace(/[A-Z]+/g, (letters) => letters.toLowerCase())

const trackedFolders = perState((state) => {
  const folders = new Set(state.index.paths.map(folderOf))
  return new Map([...folders].flatMap(ancestorsOf).map((folder) => [foldAsGit(folder), folder]))
})

/** A new file is staged into its folders as the index spells them, whatever their case on disk. */
export function spelledForIndex(state: RepositoryState, path: Bytes): Bytes {
  for (const folder of ancestorsOf(path).toReversed()) {
    const known = trackedFolders(state).get(foldAsGit(folder))
    if (known) return asBytes(known + path.slice(folder.length))
  }
  return path
}

/**
 * Git removes a file before it writes one, so a file that the disk spelled otherwise goes and comes back renamed.
 * `effects` has every path that is written or removed, and gains the disk's spellings of them.
 */
export async function followSpellings(state: RepositoryState, effects: Map<Bytes, Effect>): Promise<void> {
  const planned = new Map(effects)
  const paths = [...planned.keys()]
  for (const [at, spelled] of (await state.reader.spellings(paths)).entries()) {
    const path = paths[at]!
    const effect = planned.get(path)
    if (spelled === path) continue
    const isRenamed = planned.has(spelled) ? planned.get(spelled) === 'delete' : baseName(spelled) !== baseName(path)
    if (isRenamed && !planned.has(spelled)) effects.set(spelled, effect ? 'delete' : null)
    if (isRenamed && effects.get(spelled)) effects.set(path, effect === 'delete' ? null : 'add')
    // The other spelling is written, and this one is not on the disk to be deleted.
    else if (planned.has(spelled) && effect === 'delete') effects.set(path, null)
  }
}

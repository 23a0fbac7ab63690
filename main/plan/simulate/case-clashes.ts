// Where a disk ignores case, two paths can be one file. What Git then leaves there depends on the order of its writes
// and on timestamps, so such a plan has no preview.
import { positionsIn } from '../../../shared/pathspec/match-element'
import { asBytes, displayPath, type Bytes } from '../../../shared/util/bytes'
import { ancestorsOf, folderOf } from '../../../shared/util/paths'
import type { IndexListing } from '../../formats/index/listing'
import { foldPath } from '../../fs/spelling'
import { perRepository, type RepositoryState } from '../../state/state'
import { cannotPredict } from '../refusal'

export const caseFoldingOf = perRepository((state) => state.reader.caseFolding())

const foldersOf = (paths: readonly Bytes[]) => new Set([...new Set(paths.map(folderOf))].flatMap(ancestorsOf))

/** Files and their folders, each found by any spelling. */
class Spellings {
  readonly files: Map<string, Bytes[]>
  readonly folders: Map<string, Bytes[]>

  constructor(paths: readonly Bytes[]) {
    this.files = Spellings.group(paths)
    this.folders = Spellings.group(foldersOf(paths))
  }

  private static group(paths: Iterable<Bytes>): Map<string, Bytes[]> {
    const groups = new Map<string, Bytes[]>()
    for (const path of paths) {
      const key = foldPath(path)
      groups.set(key, [...(groups.get(key) ?? []), path])
    }
    return groups
  }
}

const trackedSpellings = new WeakMap<IndexListing, Spellings>()

function spellingsIn({ index }: RepositoryState): Spellings {
  if (!trackedSpellings.has(index)) trackedSpellings.set(index, new Spellings(index.paths))
  return trackedSpellings.get(index)!
}

const clash = (a: Bytes, b: Bytes, where: string) =>
  cannotPredict(`what becomes of ${displayPath(a)} and ${displayPath(b)}, which are one name ${where}`)

export interface ClashRules {
  /** Whether the command can reach a tracked path that the plan does not list. */
  mayReach: (path: Bytes) => boolean
  /** Whether Git is sure to remove `from` before it writes `to`. */
  isRename: (from: Bytes, to: Bytes) => boolean
}

/** Throws `cannotPredict` if one of the paths is, but for case, another of them, a tracked file or a folder of either. */
export function declineClashes(state: RepositoryState, paths: Bytes[], { mayReach, isRename }: ClashRules): void {
  const [own, tracked] = [new Spellings(paths), spellingsIn(state)]
  const filesAt = (key: string) => [...(own.files.get(key) ?? []), ...(tracked.files.get(key) ?? []).filter(mayReach)]
  const isFolderRenamed = (from: Bytes, to: Bytes) => {
    const inside = state.table
      .pathsAt(positionsIn(state.table.startingWith(`${from}/`)))
      .filter((path) => state.entry(path))
    return inside.length > 0 && inside.every((path) => isRename(path, asBytes(to + path.slice(from.length))))
  }
  for (const [key, [path]] of own.files) {
    const others = [...new Set(filesAt(key))].filter((each) => each !== path)
    const isRenamed = others.length === 1 && (isRename(path!, others[0]!) || isRename(others[0]!, path!))
    const folders = [...(own.folders.get(key) ?? []), ...(tracked.folders.get(key) ?? [])]
    const other = (isRenamed ? undefined : others[0]) ?? folders.find((folder) => folder !== path)
    if (other !== undefined) throw clash(path!, other, 'here')
  }
  for (const [key, [folder, ...others]] of own.folders) {
    const isMoved = (other: Bytes) => isFolderRenamed(folder!, other) || isFolderRenamed(other, folder!)
    const other = tracked.files.get(key)?.find((file) => file !== folder) ?? others.find((each) => !isMoved(each))
    if (other !== undefined) throw clash(folder!, other, 'here')
  }
}

/** For a scratch repository that would merge files or folders which the working tree keeps apart. */
export function declineClashesInScratch(paths: Bytes[]): void {
  const { files, folders } = new Spellings(paths)
  for (const key of [...files.keys(), ...folders.keys()]) {
    const [first, second] = new Set([...(files.get(key) ?? []), ...(folders.get(key) ?? [])])
    if (second !== undefined) throw clash(first!, second, 'in the temporary folder')
  }
}

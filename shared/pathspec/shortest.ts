import { asBytes, toText, type Bytes } from '../util/bytes'
import { groupBy } from '../util/group-by'
import { extensionOf, withoutTrailingSlash } from '../util/paths'
import { escapeWildcards, literalElement } from './literal'
import { spellElement } from './magic'

/** A file, a folder (with its slash), or the files below a folder that have one extension. */
interface Piece {
  path: Bytes
  extension?: Bytes
  exclude?: boolean
}

function coverByParts(folder: Bytes, wanted: Bytes[], avoided: Bytes[], mayExclude: boolean): Piece[] {
  const childOf = (path: Bytes) => asBytes(path.slice(0, path.indexOf('/', folder.length) + 1) || path)
  const avoidedByChild = groupBy(avoided, childOf)
  const avoidedExtensions = new Set(avoided.map(extensionOf))
  // A `*.ext` element saves something only for files that a fully wanted folder does not already cover.
  const isScattered = (path: Bytes) => childOf(path) === path || avoidedByChild.has(childOf(path))
  const extensions = [...groupBy(wanted, extensionOf)]
    .filter(([extension]) => extension !== '' && !avoidedExtensions.has(extension))
    .filter(([, paths]) => new Set(paths.map(childOf)).size > (paths.some(isScattered) ? 1 : 2))
    .map(([extension]) => extension)

  const covered = new Set(extensions)
  const rest = wanted.filter((path) => !covered.has(extensionOf(path)))
  return [
    ...extensions.map((extension) => ({ path: folder, extension })),
    ...[...groupBy(rest, childOf)].flatMap(([child, paths]) =>
      paths.length === 1 ? [{ path: paths[0]! }] : cover(child, paths, avoidedByChild.get(child) ?? [], mayExclude),
    ),
  ]
}

function cover(folder: Bytes, wanted: Bytes[], avoided: Bytes[], mayExclude: boolean): Piece[] {
  if (avoided.length === 0) return [{ path: folder }]
  const byParts = coverByParts(folder, wanted, avoided, mayExclude)
  if (!mayExclude || byParts.length <= 2) return byParts
  const exclusions = coverByParts(folder, avoided, wanted, false).map((piece) => ({ ...piece, exclude: true }))
  return exclusions.length + 1 < byParts.length ? [{ path: folder }, ...exclusions] : byParts
}

function spell({ path, extension, exclude }: Piece, foldersByWildcard: boolean): string {
  const words = exclude ? ['exclude'] : []
  const isFolder = path === '' || path.endsWith('/')
  if (extension === undefined && !(isFolder && foldersByWildcard)) {
    return literalElement(withoutTrailingSlash(path) || asBytes('.'), words)
  }
  return spellElement(words, `${escapeWildcards(toText(path))}*${escapeWildcards(toText(extension ?? asBytes('')))}`)
}

/**
 * A few elements that match all of `wanted` and none of `avoided`. This is a greedy search over folders and extensions,
 * so the caller must check the result. `foldersByWildcard` writes `src/*` for `src`.
 */
export function shortPathspec(wanted: Bytes[], avoided: Bytes[], foldersByWildcard = false): string[] {
  return cover(asBytes(''), wanted, avoided, true).map((piece) => spell(piece, foldersByWildcard))
}

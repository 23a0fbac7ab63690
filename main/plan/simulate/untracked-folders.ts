// While Git looks for untracked files it also matches their folders, and may wrongly take or skip a whole folder.
import { asBytes, displayPath, type Bytes } from '../../../shared/util/bytes'
import { ancestorsOf, folderOf } from '../../../shared/util/paths'
import { warning, type Advice } from '../../../shared/pathspec/advice/advice'
import { matchPathspec, type Matches } from '../../../shared/pathspec/match'
import { hasWildcards } from '../../../shared/pathspec/parse'
import { PathTable } from '../../../shared/pathspec/path-table'
import { pathSource } from '../../state/sources'
import type { RepositoryState } from '../../state/state'
import type { Picked } from '../picked'

export function holdsTracked(state: RepositoryState, folder: Bytes): boolean {
  const { from, to } = state.table.startingWith(`${folder}/`)
  for (let at = from; at < to; at++) if (state.isTrackedAt(at)) return true
  return false
}

/** Warns if Git would skip a folder that holds some of `files`, because of what the folder's own name matches. */
export async function findSkippedFolders(state: RepositoryState, picked: Picked, files: Bytes[]): Promise<Advice[]> {
  const riskyElements = [...picked.elements.entries()].filter(
    ([, element]) => element.written.attributes.length > 0 || (element.exclude && hasWildcards(element)),
  )
  if (riskyElements.length === 0) return []
  const folders = [...new Set([...new Set(files.map(folderOf))].flatMap(ancestorsOf))].filter(
    (folder) => !holdsTracked(state, folder),
  )
  const table = PathTable.of(folders.map((folder) => asBytes(`${folder}/`)))
  const { hits } = await matchPathspec(pathSource(state.reader, table), picked.pathspec)
  for (const [index, element] of riskyElements) {
    const position = element.exclude ? hits[index]![0] : table.size > 0 ? 0 : undefined
    if (position === undefined) continue
    const message = `Git would test the untracked folder ${displayPath(table.at(position))} itself, and could skip the files in it.`
    return [warning('git-reads-differently', element, message)]
  }
  return []
}

/** Git matches an untracked repository as `name/`, and the slash can change whether a wildcard matches it. */
export async function findRepositoryQuirks(
  state: RepositoryState,
  { source, pathspec, selected }: Matches,
  isUntracked: (position: number) => boolean,
): Promise<Advice[]> {
  const repositories = [...source.table.folders].filter((path) => isUntracked(source.table.positionOf(path)))
  if (repositories.length === 0) return []
  const table = PathTable.of(repositories.map((path) => asBytes(`${path}/`)))
  const withSlash = await matchPathspec(pathSource(state.reader, table), pathspec)
  const mismatched = repositories.find(
    (path) => selected[source.table.positionOf(path)] !== withSlash.selected[table.positionOf(`${path}/`)],
  )
  if (mismatched === undefined) return []
  return [
    warning(
      'git-reads-differently',
      null,
      `Git would match the repository ${displayPath(mismatched)} with a slash after its name.`,
    ),
  ]
}

// Reading the status of a few paths costs a fraction of reading it all. These say when that is enough.
import type { Action } from '../../shared/model/action'
import { asBytes, toText, type Bytes } from '../../shared/util/bytes'
import { canBeArgument } from '../../shared/command/shell'
import { ancestorsOf, withoutTrailingSlash } from '../../shared/util/paths'
import { PathspecError } from '../../shared/pathspec/error'
import { hasWildcards } from '../../shared/pathspec/parse'
import { pickedBy, verbOf } from '../plan/planner'
import type { Place } from '../plan/verb'
import type { RepositoryState } from './state'

/** Git tries each on every entry, so with many more the whole status is as quick. */
const MAX_IN_REGION = 40

/** Git's own files bear on other paths than themselves. */
const REACHES_FURTHER = /(^|\/)(\.git(ignore|attributes|modules)?|\.{0,2})(\/|$)/i

/** Some paths, each with all that is below it. */
export class Region {
  constructor(readonly paths: readonly Bytes[]) {}

  holds(path: Bytes): boolean {
    return this.paths.some((top) => path === top || (path.startsWith(top) && path[top.length] === '/'))
  }
}

/** What Git sees in place of a path that lies in a submodule or a nested repository, or beyond a file or a link. */
async function outermostOf(state: RepositoryState, paths: readonly Bytes[]): Promise<Bytes[]> {
  const folders = [...new Set(paths.flatMap(ancestorsOf))]
  const found = await state.reader.inspect(folders.flatMap((folder) => [folder, asBytes(`${folder}/.git`)]))
  const isPlain = (folder: Bytes, at: number) =>
    !state.table.has(folder) && (found[at * 2]?.kind ?? 'folder') === 'folder' && !found[at * 2 + 1]
  const plain = new Set(folders.filter(isPlain))
  return [...new Set(paths.map((path) => ancestorsOf(path).find((folder) => !plain.has(folder)) ?? path))]
}

/** Where the status can have changed if these paths have. Null if that could be anywhere. */
export async function regionAround(state: RepositoryState, paths: readonly Bytes[]): Promise<Region | null> {
  if (paths.length > MAX_IN_REGION) return null
  if (paths.some((path) => REACHES_FURTHER.test(path) || !canBeArgument(toText(path)))) return null
  const isKnown = (path: Bytes) => state.table.has(path) || state.table.hasBelow(path)
  // The index may spell it in another case, or with other accents.
  if (!paths.every(isKnown) && (await state.config()).flag('core.ignorecase')) return null
  const region = new Region(await outermostOf(state, paths))
  // A submodule has refs of its own, and a command on it can edit .gitmodules.
  return [...state.submodules].some((path) => region.holds(path)) ? null : region
}

function pathsNamedBy(state: RepositoryState, place: Place, action: Action): Bytes[] {
  const { selection, lines } = action
  if (lines) return [lines.comparison.path]
  if (selection.kind === 'names' && selection.names.length > MAX_IN_REGION) return []
  try {
    const including = pickedBy(state, place, action).elements.filter(({ exclude }) => !exclude)
    const arePlain = including.every((element) => !element.icase && !hasWildcards(element))
    return arePlain ? including.map(({ pattern }) => withoutTrailingSlash(pattern)) : []
  } catch (error) {
    if (error instanceof PathspecError) return []
    throw error
  }
}

/** All that an action can read or change in the working tree and the index. Null if that could be anything. */
export async function regionOf(state: RepositoryState, place: Place, action: Action): Promise<Region | null> {
  const paths = verbOf(action).staysInSelection ? pathsNamedBy(state, place, action) : []
  return paths.length > 0 ? regionAround(state, paths) : null
}

/** Whether a command on paths would run a hook, which can change any file. */
export async function runsHooks(state: RepositoryState): Promise<boolean> {
  const [config, names] = await Promise.all([state.config(), state.reader.hookNames()])
  return (
    config.keys().some((key) => key === 'core.hookspath' || key.startsWith('hook.')) ||
    names.some((name) => /^post-(checkout|index-change)(\.exe)?$/.test(name))
  )
}

// A region is a few paths whose status is reread, which costs a fraction of a full status. This file decides when a
// region is enough.
import { asBytes, toText, type Bytes } from '../../shared/util/bytes'
import { canBeArgument } from '../../shared/command/shell'
import { ancestorsOf } from '../../shared/util/paths'
import type { RepositoryState } from './state'

/** Git matches each path against every entry, so with many more paths a full status is as quick. */
export const MAX_IN_REGION = 40

/** A change to Git's own files, such as .gitignore, affects the status of other paths. */
const AFFECTS_OTHER_PATHS = /(^|\/)(\.git(ignore|attributes|modules)?|\.{0,2})(\/|$)/i

/** Some paths, each with all that is below it. */
export class Region {
  constructor(readonly paths: readonly Bytes[]) {}

  holds(path: Bytes): boolean {
    return this.paths.some((top) => path === top || (path.startsWith(top) && path[top.length] === '/'))
  }
}

/** Git lists nothing in its own folder, so rereading this reads only the branch. */
export const NO_FILES = new Region([asBytes('.git')])

/**
 * Replaces a path inside a submodule or nested repository, or below a file or link, with the outer path that Git lists.
 */
async function outermostOf(state: RepositoryState, paths: readonly Bytes[]): Promise<Bytes[]> {
  const folders = [...new Set(paths.flatMap(ancestorsOf))]
  const found = await state.reader.inspect(folders.flatMap((folder) => [folder, asBytes(`${folder}/.git`)]))
  const isPlain = (folder: Bytes, at: number) =>
    !state.table.has(folder) && (found[at * 2]?.kind ?? 'folder') === 'folder' && !found[at * 2 + 1]
  const plain = new Set(folders.filter(isPlain))
  return [...new Set(paths.map((path) => ancestorsOf(path).find((folder) => !plain.has(folder)) ?? path))]
}

/** The region whose status can have changed if these paths have. Null if the change could affect any path. */
export async function regionAround(state: RepositoryState, paths: readonly Bytes[]): Promise<Region | null> {
  if (paths.length > MAX_IN_REGION) return null
  if (paths.some((path) => AFFECTS_OTHER_PATHS.test(path) || !canBeArgument(toText(path)))) return null
  const isKnown = (path: Bytes) => state.table.has(path) || state.table.hasBelow(path)
  // The index may have an unknown path in another case, or with its accents stored differently.
  if (!paths.every(isKnown) && (await state.config()).flag('core.ignorecase')) return null
  const region = new Region(await outermostOf(state, paths))
  // A submodule has refs of its own, and a command on it can edit .gitmodules.
  return [...state.submodules].some((path) => region.holds(path)) ? null : region
}

export async function hasHookNamed(state: RepositoryState, pattern: RegExp): Promise<boolean> {
  const [config, names] = await Promise.all([state.config(), state.reader.hookNames()])
  return (
    config.keys().some((key) => key === 'core.hookspath' || key.startsWith('hook.')) ||
    names.some((name) => pattern.test(name))
  )
}

/** Whether a command on paths would run a hook, which can change any file. */
export const runsHooks = (state: RepositoryState) => hasHookNamed(state, /^post-(checkout|index-change)(\.exe)?$/)

/** Whether any command could. */
export const hasHooks = (state: RepositoryState) => hasHookNamed(state, /(?<!\.sample)$/)

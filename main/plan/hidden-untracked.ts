// Where status.showUntrackedFiles hides the untracked files, they are looked for only by a plan that can take them, and
// only where it can: the working tree may be a whole home folder.
import type { Action } from '../../shared/model/action'
import { hasWildcards, headOf, type Element } from '../../shared/pathspec/parse'
import { withoutTrailingSlash } from '../../shared/util/paths'
import { asBytes, type Bytes } from '../../shared/util/bytes'
import { withUntracked } from '../state/load-state'
import { regionAround } from '../state/region'
import type { RepositoryState } from '../state/state'
import type { Picked } from './picked'
import type { Verb } from './verb'

/** The files and folders that the selection stays in. Null if it can reach anywhere. */
function reachOf({ elements }: Picked): Bytes[] | null {
  const including = elements.filter(({ exclude }) => !exclude)
  const reach = (element: Element) =>
    hasWildcards(element) ? asBytes(headOf(element).replace(/[^/]*$/, '')) : element.pattern
  const paths = including.map(reach).map(withoutTrailingSlash)
  return paths.length === 0 || paths.some((path) => path === '') || including.some(({ icase }) => icase) ? null : paths
}

/** The state to plan the action on. */
export async function stateFor(state: RepositoryState, verb: Verb, action: Action, picked: Picked) {
  if (!state.hidesUntracked || !(await verb.seesUntracked?.(action, state))) return state
  const isEditedFile = (path: Bytes) => state.status(path)?.unstaged === 'M' && !state.submodules.has(path)
  const paths = (verb.staysInSelection ? reachOf(picked) : null)?.filter((path) => !isEditedFile(path))
  if (paths?.length === 0) return state
  return withUntracked(state, paths ? await regionAround(state, paths) : null)
}

import type { Action } from '../../shared/model/action'
import { toBytes, visible } from '../../shared/util/bytes'
import { resolvePath } from '../../shared/pathspec/normalize'
import { withoutTrailingSlash } from '../../shared/util/paths'
import type { Tree } from '../state/sources'
import type { RepositoryState } from '../state/state'
import { gitRefuses } from './refusal'
import type { ParseContext, Request } from './verb'

export async function treeNamed(state: RepositoryState, revision: string): Promise<Tree> {
  if ((revision === 'HEAD' || revision === '@') && state.branch.commit) return state.head()
  const oid = await state.resolveTree(revision)
  if (oid) return state.tree(oid)
  const hint = state.branch.commit ? 'Name a branch, a tag or a commit.' : 'There are no commits yet.'
  throw gitRefuses(`could not resolve '${visible(revision)}'`, hint)
}

export async function isOnDisk(
  { state, folder, roots }: Pick<ParseContext, 'state' | 'folder' | 'roots'>,
  word: string,
): Promise<boolean> {
  const resolved = resolvePath(toBytes(word.replace(/^:[!^]/, '')), folder, roots)
  const path = word.startsWith(':/') ? toBytes(word.slice(2)) : resolved?.path
  return path !== undefined && (path === '' || (await state.inspect([withoutTrailingSlash(path)]))[0] !== null)
}

export function ambiguous(word: string, reason: string) {
  return gitRefuses(`ambiguous argument '${visible(word)}': ${reason}`, "Put '--' between the revision and the paths.")
}

/** Moves the first path of a typed command to `operand`, once it is known to be a revision. */
export function takeRevision<Typed extends Action>(action: Typed): Typed {
  if (action.selection.kind !== 'pattern') throw new Error('A typed command always has a pattern.')
  const [operand, ...elements] = action.selection.elements
  return { ...action, operand, selection: { ...action.selection, elements } }
}

/** The revision, with `--` after it if a file has the same name. */
export async function unambiguous({ state, place, action }: Request): Promise<string[]> {
  const { operands = [], folder = place.folder } = action
  const isFile = operands.length > 0 && (await isOnDisk({ state, folder, roots: place.roots }, operands[0]!))
  return isFile ? [...operands, '--'] : operands
}

// Warns of the work that a rehearsed command would throw away.
import { actionOf } from '../../../shared/model/action'
import { shortOid } from '../../../shared/model/entry'
import type { Change, Offer } from '../../../shared/model/plan'
import { warning, type Advice } from '../../../shared/pathspec/advice/advice'
import { asBytes, displayPath, visible } from '../../../shared/util/bytes'
import { ancestorsOf } from '../../../shared/util/paths'
import { countOf, listOf } from '../../../shared/util/wording'
import type { RefReport } from '../../git/scratch/ref-report'
import type { RepositoryState } from '../../state/state'
import { isPopulated } from '../simulate/submodules'
import type { Request } from '../verb'

/** Warns of commits that would be left on no branch. Returns an offer to keep them on a new one. */
export function warnOfOrphans({ action, advice }: Request, { orphans: { count, newest } }: RefReport): Offer[] {
  if (count === 0) return []
  const named = newest.map(({ oid, subject }) => `${shortOid(oid)} ${visible(subject)}`)
  const more = count > named.length ? `; and ${count - named.length} more` : ''
  advice.push(
    warning('side-effect', null, `This leaves ${countOf(count, 'commit')} on no branch: ${named.join('; ')}${more}.`),
  )
  const tip = newest[0]!.oid
  const label = `Keep ${count === 1 ? 'it' : 'them'} on a new branch`
  return [{ label, action: actionOf('branch', {}, `kept-${shortOid(tip)}`, tip), then: action }]
}

/**
 * Warns if content that is in no commit would be overwritten. `discards` says that the commands throw edits away, and
 * do not merge them. Returns true if it warned.
 */
export function warnOfLosses(state: RepositoryState, advice: Advice[], changes: Change[], discards: boolean): boolean {
  const untracked = changes.filter(
    ({ path, worktree }) =>
      (worktree === 'modify' || worktree === 'delete') && !state.isTrackedAt(state.positionOf(path)),
  )
  const edited = discards
    ? changes.filter(({ path, worktree }) => state.status(path)?.staged ?? (worktree && state.status(path)?.unstaged))
    : []
  const namesOf = (lost: Change[]) => listOf(lost.map(({ path }) => displayPath(asBytes(state.reader.scope + path))))
  if (untracked.length > 0)
    advice.push(
      warning('side-effect', null, `This overwrites or deletes ${namesOf(untracked)}, which Git does not track.`),
    )
  if (edited.length > 0) advice.push(warning('side-effect', null, `This discards your changes to ${namesOf(edited)}.`))
  return untracked.length + edited.length > 0
}

export const outsideSubmodules = ({ submodules }: RepositoryState, changes: Change[]): Change[] =>
  changes.filter(({ path }) => !ancestorsOf(path).some((folder) => submodules.has(folder)))

/** Like `warnOfLosses`, for those of the changes that discard something inside a submodule. */
export async function warnOfLossesInSubmodules(
  state: RepositoryState,
  advice: Advice[],
  changes: Change[],
): Promise<boolean> {
  const results: boolean[] = []
  for (const submodule of state.submodules) {
    const below = changes
      .filter(({ path }) => path.startsWith(`${submodule}/`))
      .map((change) => ({ ...change, path: asBytes(change.path.slice(submodule.length + 1)) }))
      // Git keeps a submodule's Git folder.
      .filter(({ path }) => !/^\.git(\/|$)/.test(path))
    if (below.length === 0 || !(await isPopulated(state, submodule))) continue
    const inner = await state.submodule(submodule)
    results.push(warnOfLosses(inner, advice, outsideSubmodules(inner, below), true))
    results.push(await warnOfLossesInSubmodules(inner, advice, below))
  }
  return results.includes(true)
}
